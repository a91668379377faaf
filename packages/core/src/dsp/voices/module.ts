// The contract of a module. docs/contributing.md walks through one.
import { List } from "../platform/list";
import { State } from "../state";
import { Part } from "../unit";
import { UnitContext } from "../unit-context";
import { Mix } from "./mix";
import { Voice } from "./voice";
import { VoiceSignal } from "./voice-signal";

/** What a module is made from: the signals and options of one step of a program, in the order in which it declares them. */
export class Step extends UnitContext {
  /** The numbers of its inputs, and then of its outputs. */
  readonly numbers: List<i32>;
  /** The module of the first group, once that has been made. It runs before the others in every block. */
  first: Module | null = null;
  /** Those of the group that is being made. */
  private signals: List<VoiceSignal> = changetype<List<VoiceSignal>>(0);
  private inputsTaken: i32 = 0;
  private outputsTaken: i32 = 0;

  /** @param kind - Its class's place in the table that the build makes. */
  constructor(
    readonly kind: i32,
    readonly mix: Mix,
    readonly inputCount: i32,
    outputCount: i32,
    optionCount: i32,
  ) {
    super(mix.sampleRate, true, 0, optionCount);
    this.numbers = List.of<i32>(inputCount + outputCount);
  }

  /** To be called before each module is made from it. */
  useSignals(signals: List<VoiceSignal>): void {
    this.signals = signals;
    this.inputsTaken = this.outputsTaken = 0;
  }

  nextInput(): VoiceSignal {
    return this.signals[this.numbers[this.inputsTaken++]];
  }

  nextOutput(): VoiceSignal {
    return this.signals[this.numbers[this.inputCount + this.outputsTaken++]];
  }
}

/**
 * A module, or a piece that several have as a field. It declares each input, output and option as a field, whose name the
 * build reads. A base class must declare none, since AssemblyScript would initialise those out of order.
 */
export abstract class ModulePart extends Part {
  @inline get step(): Step {
    return changetype<Step>(this.context);
  }

  /** A sound, or a parameter that is clamped to its range, with all its cables added. */
  protected takeInput(): VoiceSignal {
    return this.step.nextInput();
  }

  protected takeOutput(): VoiceSignal {
    return this.step.nextOutput();
  }

  /** An option that is a list. Its items are numbers, or the addresses of tables, smoothers or lists. */
  protected listOption(): List<f64> {
    return changetype<List<f64>>(<usize>this.option());
  }
}

/**
 * One step of a program, for the voices in the lanes of one vector. It allocates only while it is made, and keeps nothing
 * in a signal from one block to the next.
 */
export abstract class Module extends ModulePart {
  /** Writes at most a chunk of each output. A lane with no note has a voice that is `idle`, and is not heard. */
  abstract process(voices: List<Voice>, frames: i32): void;

  /** If all that it remembers of its voices is in a State, the three methods below need no more than that. */
  protected laneState(): State | null {
    return null;
  }

  /** Starts a lane afresh: for a new note, or because the module has been added to one that sounds. */
  noteOn(lane: i32, _voice: Voice): void {
    const state = this.laneState();
    if (state) state.setLane(lane, null, 0);
  }

  /**
   * Has a lane carry on from a lane of another module of this class.
   *
   * @param alike - Whether the other has the same options, so that its state can be copied.
   */
  takeOver(lane: i32, voice: Voice, from: Module, fromLane: i32, alike: bool): void {
    const state = this.laneState();
    if (state && alike) state.setLane(lane, from.laneState(), fromLane);
    else this.noteOn(lane, voice);
  }

  /** Zeroes what has decayed so far that it would slow the processor down. It is called about once a chunk. */
  flushDenormals(): void {
    const state = this.laneState();
    if (state) state.flush();
  }

  /** A number to draw: a filter's cutoff, or how far an envelope has come. */
  reading(_lane: i32): f64 {
    return 0;
  }
}
