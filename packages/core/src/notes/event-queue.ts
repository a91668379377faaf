/** Events in order of time, and of arrival where their times are equal. It is a binary heap, which makes no object for an event. */
export class EventQueue<Event extends { time: number }> {
  private readonly events: (Event | undefined)[] = [];
  /** Each event's place in the order of arrival. */
  private readonly serials: number[] = [];
  private size = 0;
  private arrivals = 0;

  /** The earliest event. */
  get next(): Event | undefined {
    return this.size > 0 ? this.events[0] : undefined;
  }

  add(event: Event): void {
    let at = this.size++;
    this.events[at] = event;
    this.serials[at] = this.arrivals++;
    while (at > 0 && this.swapIfEarlier(at, (at - 1) >> 1)) at = (at - 1) >> 1;
  }

  removeNext(): void {
    this.swap(0, --this.size);
    this.events[this.size] = undefined;
    for (let at = 0, child = 1; child < this.size; at = child, child = 2 * at + 1) {
      if (child + 1 < this.size && this.isEarlier(child + 1, child)) child++;
      if (!this.swapIfEarlier(child, at)) return;
    }
  }

  private isEarlier(a: number, b: number): boolean {
    const { events, serials } = this;
    return ((events[a] as Event).time - (events[b] as Event).time || serials[a] - serials[b]) < 0;
  }

  private swapIfEarlier(a: number, b: number): boolean {
    if (!this.isEarlier(a, b)) return false;
    this.swap(a, b);
    return true;
  }

  private swap(a: number, b: number): void {
    const { events, serials } = this;
    const event = events[a];
    const serial = serials[a];
    events[a] = events[b];
    serials[a] = serials[b];
    events[b] = event;
    serials[b] = serial;
  }
}
