import { MixLaw } from "@buttertone/core/process";
import { addMix, createHost, type Channels, type ControlSource, type Host } from "@buttertone/web-audio/main-thread";
import { Gain, type BaseContext } from "tone";
import { environmentOf } from "../signal/environment.js";

/**
 * An effect's wet/dry mix as Tone wires it, for a subclass that patches its own nodes in. The input goes to the dry
 * side and to `send`, and the wet side is whatever reaches `return`.
 */
export class PatchableMix {
  readonly input: Gain;
  readonly send: Gain;
  readonly return: Gain;
  private readonly host: Host;

  constructor(context: BaseContext, channels: Channels) {
    [this.input, this.send, this.return] = [0, 1, 2].map(() => new Gain({ context }));
    this.input.connect(this.send);
    this.host = createHost(environmentOf(context), channels);
  }

  start(wet: ControlSource, output: Gain): void {
    const { host } = this;
    const sources = [this.input, this.return].map((side) => host.addInput(side.output));
    addMix(host, { law: MixLaw.EqualPower, sources }, [wet, wet], output.input);
    host.start();
  }

  dispose(): void {
    for (const part of [this.host, this.input, this.send, this.return]) part.dispose();
  }
}
