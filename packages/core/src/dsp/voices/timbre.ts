import { Synthesis } from "../../constants";
import { Setup } from "../setup";
import { Shape } from "../shape";
import { Waveform } from "./oscillator";
import { VoiceCurves } from "./parameters";

/** What a voice is made of. It has a filter, or a modulator, or neither. */
export class Timbre {
  /** @param modulation - AM or FM. */
  constructor(
    readonly curves: VoiceCurves,
    readonly carrier: Waveform,
    readonly modulator: Waveform | null,
    readonly modulation: Synthesis,
    readonly shape: Shape | null,
    readonly setup: Setup | null,
  ) {}
}
