/** Events in order of time, and of arrival where their times are equal. It is a binary heap. */
export class EventQueue<Event extends { time: number }> {
  private readonly heap: { event: Event; serial: number }[] = [];
  private serial = 0;

  /** The earliest event. */
  get next(): Event | undefined {
    return this.heap.length > 0 ? this.heap[0].event : undefined;
  }

  add(event: Event): void {
    let at = this.heap.push({ event, serial: this.serial++ }) - 1;
    while (at > 0 && this.swapIfEarlier(at, (at - 1) >> 1)) at = (at - 1) >> 1;
  }

  removeNext(): void {
    const { heap } = this;
    heap[0] = heap[heap.length - 1];
    heap.pop();
    for (let at = 0, child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && this.isEarlier(child + 1, child)) child++;
      if (!this.swapIfEarlier(child, at)) return;
    }
  }

  private isEarlier(a: number, b: number): boolean {
    const { heap } = this;
    return (heap[a].event.time - heap[b].event.time || heap[a].serial - heap[b].serial) < 0;
  }

  private swapIfEarlier(a: number, b: number): boolean {
    if (!this.isEarlier(a, b)) return false;
    const entry = this.heap[a];
    this.heap[a] = this.heap[b];
    this.heap[b] = entry;
    return true;
  }
}
