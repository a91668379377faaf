import { ONSET_SECONDS } from "../../../constants";
import { Audio } from "../../audio";
import { Maths } from "../../maths";
import { anyLane, lesser, splat, Vector } from "../../platform/vector";
import { laneOf, withLane } from "../../voices/lane";
import { Voice } from "../../voices/voice";

/** Fades in the input of a module that joins a sounding note, which would else ring at its start. */
export class Onset {
  /** For each lane, from 0 to 1. */
  private progress: Vector = splat(1);

  start(lane: i32, voice: Voice): void {
    this.progress = withLane(this.progress, lane, voice.fade.step > 0 ? 0 : 1);
  }

  copy(lane: i32, other: Onset, fromLane: i32): void {
    this.progress = withLane(this.progress, lane, laneOf(other.progress, fromLane));
  }

  apply(audio: Audio, frames: i32, sampleRate: f64): void {
    const progress = this.progress;
    if (!anyLane(progress < splat(1))) return;
    const pace = splat(1 / (ONSET_SECONDS * sampleRate));
    for (let frame = 0; frame < frames; frame++)
      audio[frame] = audio[frame] * Maths.ease(progress + pace * splat(frame));
    this.progress = lesser(progress + pace * splat(frames), splat(1));
  }
}
