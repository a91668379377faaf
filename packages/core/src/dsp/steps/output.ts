import { Audio, AUDIO_BYTES } from "../audio";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { LANES, splat, Vector } from "../platform/vector";
import { withLane } from "../voices/lane";
import { Module } from "../voices/module";
import { panGain } from "../voices/pan";
import { Voice } from "../voices/voice";
import { VoiceSignal } from "../voices/voice-signal";

const GAINS = memory.data(AUDIO_BYTES, 16);

/** The last step of every program: it gives each voice its level and its place, and adds it to the mix. */
export class OutputStep extends Module {
  /** For a mono voice, they are the same signal. */
  private readonly input: VoiceSignal = this.takeInput();
  private readonly rightInput: VoiceSignal = this.takeInput();
  private readonly inputGain: VoiceSignal = this.takeInput();
  private readonly envelope: VoiceSignal = this.takeInput();
  private readonly gain: VoiceSignal = this.takeInput();
  private readonly pan: VoiceSignal = this.takeInput();
  private readonly noteVolume: VoiceSignal = this.takeInput();
  private readonly notePan: VoiceSignal = this.takeInput();

  process(voices: List<Voice>, frames: i32): void {
    const mix = this.step.mix;
    const input = this.input;
    const envelope = this.envelope;
    const centre = mix.centre;
    const centred = !mix.stereo || (input == this.rightInput && this.pan.standsAt(0) && this.notePan.standsAt(0));
    let fades = false;
    let position = splat(0);
    let pace = splat(0);
    for (let lane = 0; lane < LANES; lane++) {
      const voice = voices[lane];
      if (voice.fade.step != 0) fades = true;
      position = withLane(position, lane, voice.idle ? 0 : voice.fade.position);
      pace = withLane(pace, lane, voice.fade.step);
    }

    const gainMoves = fades || this.inputGain.moves || this.gain.moves || this.noteVolume.moves;
    let gain = this.gainAt(0) * position;
    if (centred && !gainMoves && input.moves) {
      const sound = input.audio;
      const levels = envelope.audio;
      const level = gain * envelope.read(0);
      if (!envelope.moves)
        for (let frame = 0; frame < frames; frame++) centre[frame] = centre[frame] + level * sound[frame];
      else
        for (let frame = 0; frame < frames; frame++)
          centre[frame] = centre[frame] + gain * levels[frame] * sound[frame];
      return;
    }
    const gains = Audio.at(GAINS);
    for (let frame = 0; frame < frames; frame++) {
      if (gainMoves) gain = this.gainAt(frame) * Maths.ease(position + pace * splat(frame));
      gains[frame] = gain * envelope.read(frame);
    }
    if (!centred) return this.addToSides(gains, frames);
    for (let frame = 0; frame < frames; frame++) centre[frame] = centre[frame] + gains[frame] * input.read(frame);
  }

  private gainAt(frame: i32): Vector {
    return this.inputGain.read(frame) * this.gain.read(frame) * this.noteVolume.read(frame);
  }

  private addToSides(gains: Audio, frames: i32): void {
    const mix = this.step.mix;
    const moves = this.pan.moves || this.notePan.moves;
    let left = splat(1);
    let right = left;
    mix.openSides(frames);
    for (let frame = 0; frame < frames; frame++) {
      if (frame == 0 || moves) {
        const pan = Maths.clamp(this.pan.read(frame) + this.notePan.read(frame), splat(-1), splat(1));
        left = panGain(splat(0) - pan);
        right = panGain(pan);
      }
      mix.left[frame] = mix.left[frame] + gains[frame] * left * this.input.read(frame);
      mix.right[frame] = mix.right[frame] + gains[frame] * right * this.rightInput.read(frame);
    }
  }
}
