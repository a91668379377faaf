import { Signal, ToneAudioNode, type BaseContext } from "tone";
import { ControlParam, type ControlUnit } from "./control-param.js";

/**
 * Tone's Signal with ToneAudioNode's constructor in place of its own. Signal's would start a
 * constant source, and four of those cost more than the filter they control.
 */
function signalWithoutSource(): typeof Signal {
  function Base(options: object): object {
    return Reflect.construct(ToneAudioNode, [options], new.target);
  }
  Base.prototype = Signal.prototype;
  return Object.setPrototypeOf(Base, Signal) as typeof Signal;
}

const SignalWithoutSource = /* @__PURE__ */ signalWithoutSource();

/**
 * A Tone Signal that writes straight to the worklet's parameters. It has no audio node until
 * something is plugged into it, or it is plugged into something.
 */
export class Control<U extends ControlUnit> extends SignalWithoutSource<U> {
  override readonly name: string = "Signal";
  override readonly override: boolean = true;
  override readonly input: ControlParam<U>;
  private source: ConstantSourceNode | undefined;

  constructor(context: BaseContext, label: string, units: U, value: number) {
    super({ context });
    this._param = this.input = new ControlParam(context, label, units, value);
    Object.defineProperty(this, "output", { get: () => (this.disposed ? this.source : this.openOutlet()) });
  }

  override dispose(): this {
    if (this.disposed) return this;
    ToneAudioNode.prototype.dispose.call(this);
    this.source?.stop();
    this.input.dispose();
    return this;
  }

  private openOutlet(): ConstantSourceNode {
    if (!this.source) {
      this.source = this.context.createConstantSource();
      this.input.openLane().attach(this.source.offset);
      this.source.start(0);
    }
    return this.source;
  }
}
