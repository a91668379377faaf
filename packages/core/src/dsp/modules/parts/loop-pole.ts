import { ControlSignal } from "../../control-signal";
import { Maths } from "../../maths";
import { root, splat } from "../../platform/vector";
import { sine } from "../../voices/sine";
import { VoiceSignal } from "../../voices/voice-signal";

/**
 * Makes `poles` those of the one-pole lowpass that is 3.01 dB down at `hz`. From Nyquist to twice that it fades away,
 * and a pole of 0 is no filter.
 */
export function followLoopPole(
  poles: ControlSignal,
  buffer: usize,
  hz: VoiceSignal,
  sampleRate: f64,
  frames: i32,
): void {
  poles.openVectors(buffer, hz.moves);
  for (let frame = 0, count = hz.moves ? frames : 1; frame < count; frame++) {
    const cycles = hz.read(frame) / splat(sampleRate);
    const chord = sine(Maths.clamp(cycles, splat(1e-4), splat(0.5)) * splat(0.5));
    const rootOfPole = root(splat(1) + chord * chord) - chord;
    poles.write(frame, rootOfPole * rootOfPole * Maths.clamp(splat(2) - splat(2) * cycles, splat(0), splat(1)));
  }
}
