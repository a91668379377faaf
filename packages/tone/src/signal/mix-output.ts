import { CrossFade, Gain, ToneAudioNode, type BaseContext, type Signal } from "tone";
import { withoutConstructor } from "./without-constructor.js";

const CrossFadeWithoutNodes = /* @__PURE__ */ withoutConstructor(CrossFade);

/** The CrossFade that is an effect's output, for an effect whose processor does the fading. `a` and `b` carry its two sides. */
export class MixOutput extends CrossFadeWithoutNodes {
  override readonly name: string = "CrossFade";
  override readonly output: Gain;

  constructor(
    context: BaseContext,
    override readonly fade: Signal<"normalRange">,
    override readonly a: Gain,
    override readonly b: Gain,
  ) {
    super({ context });
    this.output = new Gain({ context });
  }

  override dispose(): this {
    ToneAudioNode.prototype.dispose.call(this);
    this.fade.dispose();
    return this;
  }
}
