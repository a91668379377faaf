import { ToneAudioNode, type ToneAudioNodeOptions } from "tone";
import { withRestingValues } from "../signal/resting.js";

/** The base of our filters, EQs and effects. */
export abstract class OurNode<Options extends ToneAudioNodeOptions> extends ToneAudioNode<Options> {
  /**
   * Returns the options as plain data, which you can store as JSON. A Signal that an LFO or the Transport drives has
   * the value that it had before.
   */
  override get(): Options {
    return withRestingValues(this, super.get());
  }
}
