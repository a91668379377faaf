import { Signal, ToneAudioNode, type BaseContext } from "tone";
import { keepFromVue } from "../options/vue.js";
import { LazyParam, type ControlUnit, type Label } from "./lazy-param.js";
import { withoutConstructor } from "./without-constructor.js";

// Signal's constructor would start a constant source, and five of those cost more than the filter they control.
const SignalWithoutSource = /* @__PURE__ */ withoutConstructor(Signal);

/** A Tone Signal that has no audio node until it is automated, or is plugged into, or is plugged into something. */
export class LazySignal<U extends ControlUnit> extends SignalWithoutSource<U> {
  override readonly name: string = "Signal";
  override readonly override: boolean = true;
  override readonly input: LazyParam<U>;
  #outlet: AudioNode | undefined;

  constructor(context: BaseContext, label: Label, units: U, value: number) {
    super({ context });
    this._param = this.input = new LazyParam(context, label, units, value);
    keepFromVue(this);
    Object.defineProperty(this, "output", { get: this.#openOutlet });
  }

  #openOutlet(): AudioNode | undefined {
    return this.disposed ? this.#outlet : (this.#outlet ??= this.input.openOutlet());
  }

  override dispose(): this {
    if (this.disposed) return this;
    ToneAudioNode.prototype.dispose.call(this);
    this.input.dispose();
    return this;
  }
}
