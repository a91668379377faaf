import { MixLaw } from "@buttertone/core/process";
import { addMix, type ControlSource, type Host } from "@buttertone/web-audio/main-thread";
import { Gain, type BaseContext } from "tone";

/**
 * An effect's wet/dry mix as Tone wires it, for a subclass that patches its own nodes in. The input goes to the dry
 * side and to `send`, and the wet side is whatever reaches `return`.
 */
export class PatchableMix {
  readonly input: Gain;
  readonly send: Gain;
  readonly return: Gain;

  /** @param host - An empty one, which it disposes of. */
  constructor(
    context: BaseContext,
    private readonly host: Host,
  ) {
    [this.input, this.send, this.return] = [0, 1, 2].map(() => new Gain({ context }));
    this.input.connect(this.send);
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
