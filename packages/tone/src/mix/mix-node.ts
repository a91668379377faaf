import { createEffectHost, type Channels, type Host, type Source } from "@buttertone/web-audio/main-thread";
import { Gain, type BaseContext, type ToneAudioNodeOptions, type Unit } from "tone";
import { OurNode } from "../options/our-node.js";
import { environmentOf, present } from "../signal/environment.js";
import { LazyParam, type ControlUnit } from "../signal/lazy-param.js";
import { LazySignal } from "../signal/lazy-signal.js";

/** What the nodes for the mix share: one input, one output, a host with core's units, and the controls that they make. */
export abstract class MixNode<Options extends ToneAudioNodeOptions> extends OurNode<Options> {
  readonly input: Gain = new Gain({ context: this.context });
  readonly output: Gain = new Gain({ context: this.context });
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays until then. */
  readonly ready: Promise<void>;

  /** @internal */
  protected readonly _$host: Host;
  /** @internal */
  protected readonly _$source: Source;
  private readonly _$signals: Record<string, LazySignal<ControlUnit>> = {};
  private readonly _$params: LazyParam<"number">[] = [];

  /** @internal */
  constructor(context: BaseContext, channels: Channels) {
    super({ context } as Partial<Options>);
    this._$host = createEffectHost(environmentOf(context), channels);
    this._$source = this._$host.addInput(this.input.output);
    this.ready = this._$host.ready;
  }

  /** How many channels of the input it works on. */
  get channels(): number | "auto" {
    return this._$host.channels;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._$host, ...Object.values(this._$signals), ...this._$params]) part.dispose();
    return super.dispose();
  }

  /** @internal Makes the Signal of an option. */
  protected _$signal<U extends ControlUnit>(name: string, units: U, value: Unit.UnitMap[U] & number): LazySignal<U> {
    const signal = new LazySignal(this.context, name, units, value);
    this._$signals[name] = signal as LazySignal<ControlUnit>;
    return signal;
  }

  /** @internal Makes a control that carries an option which is no Signal. */
  protected _$param(name: string, value: number): LazyParam<"number"> {
    const param = new LazyParam(this.context, name, "number", value);
    this._$params.push(param);
    return param;
  }

  /** @internal Makes the checked changes that are for Signals and channels, and returns the time at which they act. */
  protected _$move(changes: { channels?: Channels }, asked: number | undefined): number {
    const time = asked ?? present(this.context, true);
    this._$host.setChannels(changes.channels);
    for (const [name, value] of Object.entries(changes)) this._$signals[name]?.input.jump(Number(value), time);
    return time;
  }
}
