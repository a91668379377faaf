import type { OptionDescription } from "@buttertone/tone";
import {
  cableReaches,
  changeAt,
  describeOptions,
  isOptions,
  isPatch,
  keysOf,
  optionsOf,
  paramAt,
  valueAt,
  withTime,
} from "@buttertone/tone/describe";
import type { ToneAudioNode } from "tone";
import { Clock } from "./clock.js";
import { differences, withValue, type Settings } from "./options.js";
import { isDriven, move, oursIn, SETTLE_SECONDS, smoothly, type AnyParam } from "./params.js";

/** Any of Tone's nodes, or ours. */
export type AnyNode = Pick<ToneAudioNode, "name" | "context" | "disposed"> & {
  get(): object;
  set(options: never): unknown;
};

/** A MIDI controller: its CC number, from 0 to 119, and its channel, from 1 to 16. Without a channel, any will do. */
export interface MidiControl {
  controller: number;
  channel?: number;
}

/** What our synths tell the elements. */
interface Synth {
  /** The newest note's live values, by path. */
  _$newest?(): Record<string, number> | undefined;
  /** A patch makes a Signal only when it is asked for, and this asks for none. */
  _$signalAt?(option: string): AnyParam | undefined;
}

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isOptions(a) || !isOptions(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(a[key], b[key]));
}

/** @internal All that the elements know of one node. However many there are, it is read once for all of them. */
export class Binding {
  /** Its options. It is a new object only when they have changed. */
  state: Settings = {};
  /** Counts the changes of `state`. */
  version = 0;
  readonly clock = new Clock();
  /** By option, so that they outlast the knobs. */
  readonly midi = new Map<string, MidiControl>();
  /** The knobs that are on the page: for each, what to call when `midi` has changed, and its option. */
  readonly knobs = new Map<() => void, string>();
  /** With a short look-ahead, `get()` reports a smoothed move on its way. This is where it is going, and when it arrives. */
  private arriving: { option: string; value: number; time: number } | undefined;
  private isFresh = false;
  private heard: { newest: Record<string, number> | undefined } | undefined;
  private list: OptionDescription[] = [];
  /** What is worked out from `state`, once it has been asked for. */
  private derived: { byOption?: Map<string, OptionDescription>; reaches?: ReturnType<typeof cableReaches> } = {};

  constructor(readonly node: AnyNode & Synth) {
    this.refresh();
  }

  /** It is a new array only when it has changed. */
  get descriptions(): OptionDescription[] {
    this.describeAll();
    return this.list;
  }

  get newest(): Record<string, number> | undefined {
    return (this.heard ??= { newest: this.node._$newest?.() }).newest;
  }

  /** Reads the node, unless that has been done since the page's code last yielded. */
  refresh(force = false): void {
    if ((this.isFresh && !force) || this.node.disposed) return;
    this.isFresh = true;
    this.heard = undefined;
    queueMicrotask(() => (this.isFresh = false));
    const options = optionsOf(this.node);
    if (this.arriving && this.arriving.time < this.node.context.now()) {
      this.arriving = undefined;
      this.version++;
    }
    if (isSame(options, this.state)) return;
    const state = this.version > 0 ? this.withOwnValues(options) : options;
    if (state !== options && isSame(state, this.state)) return;
    this.state = state;
    this.derived = {};
    this.version++;
  }

  read(option: string): unknown {
    return option === this.arriving?.option ? this.arriving.value : valueAt(this.state, keysOf(option));
  }

  describe(option: string): OptionDescription | undefined {
    return this.describeAll().get(option);
  }

  /** The least and the most that a patch's cables can add to an option. */
  reachOf(option: string) {
    return isPatch(this.state) ? (this.derived.reaches ??= cableReaches(this.state)).get(option) : undefined;
  }

  /** The Signal or Param that holds an option, and that a knob moves itself. A patch smooths what its `set` is given. */
  paramOf(option: string): AnyParam | undefined {
    return isPatch(this.state) && option !== "volume" ? undefined : paramAt(this.node, keysOf(option));
  }

  /** The Signal or Param through which something else may drive an option. */
  signalOf(option: string): AnyParam | undefined {
    return this.paramOf(option) ?? this.node._$signalAt?.(option);
  }

  /** Changes an option at once, without Tone's look-ahead and without a click. Throws if the node refuses. */
  write(option: string, value: unknown): void {
    const { node } = this;
    const param = this.paramOf(option);
    const description = this.describe(option);
    const change = changeAt(this.state, keysOf(option), value) as object;
    const set = () => node.set(withTime(change, node.context.currentTime) as never);
    // A change in whole steps, such as a `count`, makes new nodes, which must start at their values.
    const isContinuous = !description || (description.kind === "number" && !description.step);
    if (typeof value !== "number") set();
    else if (param) move(param, value);
    else if (isContinuous) smoothly(set);
    else set();
    this.arriving = undefined;
    this.refresh(true);
    const { currentTime, state } = node.context;
    const time = currentTime + SETTLE_SECONDS;
    if (typeof value === "number" && value !== this.read(option) && state === "running" && time > node.context.now())
      this.arriving = { option, value, time };
    this.version++;
    this.clock.hurry();
  }

  /** One of Tone's Params reads 0 while something drives it. The value that it had before is still its setting. */
  private withOwnValues(options: Settings): Settings {
    const isTakenOver = (keys: string[]) => {
      const param = this.paramOf(keys.join("."));
      return param && !oursIn(param) && isDriven(param);
    };
    return differences(this.state, options)
      .filter(isTakenOver)
      .reduce((settings, keys) => withValue(settings, keys, valueAt(this.state, keys)), options);
  }

  private describeAll(): Map<string, OptionDescription> {
    if (!this.derived.byOption) {
      const list = describeOptions(this.node, this.state);
      if (!isSame(list, this.list)) this.list = list;
      // A patch lists its controls twice, and the later entry is the option's own.
      this.derived.byOption = new Map(this.list.map((description) => [description.option, description]));
    }
    return this.derived.byOption;
  }
}

/** Elements are given only the node, so this is how they find each other. */
const bindings = new WeakMap<AnyNode, Binding>();

/** @internal */
export function bindingOf(node: AnyNode): Binding {
  const binding = bindings.get(node) ?? new Binding(node);
  bindings.set(node, binding);
  return binding;
}
