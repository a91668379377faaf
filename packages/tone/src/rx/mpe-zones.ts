/** The zones of MIDI Polyphonic Expression, and the registered parameters that set them up. */
import type { MidiMessage } from "./midi-messages.js";

const DATA = {
  coarse: 6,
  fine: 38,
  increment: 96,
  decrement: 97,
  nrpnFine: 98,
  nrpnCoarse: 99,
  rpnFine: 100,
  rpnCoarse: 101,
};
const RPN = { bendRange: 0, configuration: 6, none: 0x3fff };
/** Semitones, for a master channel or one outside any zone, and for a member. */
const USUAL_RANGE = 2;
export const MEMBER_RANGE = 48;
export const WIDEST_RANGE = 96;
const [LOWER, UPPER] = [1, 16];
const CHANNELS = Array.from({ length: 16 }, (_, i) => i + 1);

/** Until it is told otherwise, it has a lower zone that takes every channel, as MPE controllers do. */
export class Zones {
  /** How many member channels the zone of each master has. */
  private readonly sizes: Record<number, number> = { [LOWER]: 15, [UPPER]: 0 };
  /** By channel. */
  private readonly ranges: number[] = [];
  private readonly selected = new Array<number>(17).fill(RPN.none);

  constructor(private readonly memberRange: number) {
    for (const channel of CHANNELS) this.resetRange(channel);
  }

  /** The master of the zone that a channel is in, which may be that channel. */
  masterOf(channel: number): number | undefined {
    return [LOWER, UPPER].find((master) => this.sizes[master] > 0 && Math.abs(channel - master) <= this.sizes[master]);
  }

  isMember(channel: number): boolean {
    return (this.masterOf(channel) ?? channel) !== channel;
  }

  /** The channels that a message on a channel is for: a master's is for its whole zone, and a reset for all. */
  reachOf(channel: number): number[] {
    return CHANNELS.filter((other) => channel === 0 || other === channel || this.masterOf(other) === channel);
  }

  /** In semitones. */
  rangeOf(channel: number): number {
    return this.ranges[channel];
  }

  deselect(channel: number): void {
    this.selected[channel] = RPN.none;
  }

  /** Takes a control change, and returns the channels that it has moved into or out of a zone. */
  read({ channel, first, second }: MidiMessage): number[] {
    const parameter = this.selected[channel];
    if (first === DATA.rpnCoarse) this.selected[channel] = (second << 7) | (parameter & 0x7f);
    if (first === DATA.rpnFine) this.selected[channel] = (parameter & 0x3f80) | second;
    if (first === DATA.nrpnCoarse || first === DATA.nrpnFine) this.deselect(channel);
    if (parameter === RPN.bendRange && first === DATA.coarse) this.setRange(channel, second);
    if (parameter === RPN.bendRange && first === DATA.fine)
      this.setRange(channel, Math.floor(this.ranges[channel]) + Math.min(second, 99) / 100);
    // RP-018 makes a step one cent, whatever the message's value.
    const step = Number(first === DATA.increment) - Number(first === DATA.decrement);
    if (parameter === RPN.bendRange && step)
      this.setRange(channel, Math.max(0, Math.round(100 * this.ranges[channel]) + step) / 100);
    const configures = parameter === RPN.configuration && first === DATA.coarse && channel in this.sizes;
    return configures ? this.configure(channel, Math.min(second, 15)) : [];
  }

  /** The members of a zone all have one range. */
  private setRange(channel: number, semitones: number): void {
    const master = this.masterOf(channel);
    const channels = master && master !== channel ? this.reachOf(master).filter((each) => each !== master) : [channel];
    for (const each of channels) this.ranges[each] = Math.min(semitones, WIDEST_RANGE);
  }

  private resetRange(channel: number): void {
    this.ranges[channel] = this.isMember(channel) ? this.memberRange : USUAL_RANGE;
  }

  /** The newer zone takes the channels that both want. */
  private configure(master: number, size: number): number[] {
    const before = CHANNELS.map((channel) => this.masterOf(channel));
    const other = LOWER + UPPER - master;
    this.sizes[master] = size;
    if (size > 0) this.sizes[other] = Math.max(0, Math.min(this.sizes[other], 14 - size));
    const moved = CHANNELS.filter((channel, i) => this.masterOf(channel) !== before[i]);
    for (const channel of [...moved, ...this.reachOf(master)]) this.resetRange(channel);
    return moved;
  }
}
