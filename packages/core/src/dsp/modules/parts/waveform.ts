import { splat, Vector } from "../../platform/vector";
import { interpolate, minus, plus, word, Words } from "../../platform/words";
import { fractionAt, offsetAt, phaseOf } from "./wave";

const HALF_CYCLE = 0x80000000;

/** The samples of an oscillator's wave. */
export abstract class Waveform {
  @inline static at(tables: Words, sizes: Words, phase: Words): Vector {
    return interpolate(plus(tables, offsetAt(phase, sizes)), fractionAt(phase, sizes));
  }

  /**
   * A pulse with no offset: the difference of two sawtooths, which lie its duty apart. As Tone's is, it is high around
   * the first quarter of its cycle.
   */
  @inline static pulseAt(tables: Words, sizes: Words, phase: Words, width: Vector): Vector {
    const shift = phaseOf(width * splat(0.25));
    const opposite = plus(phase, word(HALF_CYCLE));
    return Waveform.at(tables, sizes, minus(phase, shift)) - Waveform.at(tables, sizes, plus(opposite, shift));
  }
}
