import { Synthesis } from "../../constants";
import { FilterSetup } from "../filter-setup";
import { Coefficients } from "../coefficients";
import { Waveform } from "./oscillator";
import { VoiceCurves } from "./parameters";

/** What a voice is made of. It has a filter, or a modulator, or neither. */
export class Timbre {
  /** @param modulation - AM or FM. */
  constructor(
    readonly signals: VoiceCurves,
    readonly carrier: Waveform,
    readonly modulator: Waveform | null,
    readonly modulation: Synthesis,
    readonly coefficients: Coefficients | null,
    readonly setup: FilterSetup | null,
  ) {}
}
