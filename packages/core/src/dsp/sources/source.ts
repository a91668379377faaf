import { ControlSignal } from "../control-signal";
import { LANES } from "../platform/vector";
import { Unit } from "../unit";

/** The parameters that differ for each voice. Every one has a voice in each lane. */
export class VoiceSignals {
  /** In cycles a frame. */
  readonly pitch: ControlSignal = new ControlSignal();
  /** The ratio by which the note and the synth's modulation move any cutoff. */
  readonly brightness: ControlSignal = new ControlSignal();
  /** The voice's second envelope, from 0 to 1. */
  readonly envelope: ControlSignal = new ControlSignal();
}

/** Numbers the notes that need noise of their own. */
export class NoteCounter {
  count: u32 = 0;
}

/** A unit that makes the sound of one voice in each lane. Its `process` writes the audio, and does not read it. */
export abstract class Source extends Unit {
  /** Filled in before each block. */
  readonly voices: VoiceSignals = new VoiceSignals();
  /** The sources of a pool share one, so that the sound does not depend on how many lanes each has. */
  notes: NoteCounter = new NoteCounter();

  /** Starts a lane afresh. */
  abstract noteOn(lane: i32): void;

  /**
   * Has a lane carry on from a lane of another source of this class.
   *
   * @param alike - Whether the other was made with the same options, so that its state can be copied.
   */
  abstract takeOver(lane: i32, from: Source, fromLane: i32, alike: bool): void;

  /** A new note takes over a lane that is still sounding. An oscillator just runs on. */
  retrigger(_lane: i32): void {
    return;
  }

  /** Whether a lane's sound has died away by itself. */
  isLaneSilent(_lane: i32): bool {
    return false;
  }

  reset(): void {
    for (let lane = 0; lane < LANES; lane++) this.noteOn(lane);
  }

  isSilent(): bool {
    for (let lane = 0; lane < LANES; lane++) if (!this.isLaneSilent(lane)) return false;
    return true;
  }

  flushDenormals(): void {
    return;
  }
}
