import { CHUNK } from "../constants";
import { LANES_ARE_VOICES, Sample } from "./platform/lanes";
import { equal, everyLane, LANES, loadSplat, splat, Vector } from "./platform/vector";

/** Room before a signal's first frame, for the two before it, and after its last, for the rest of a vector. */
export const MARGIN = 16;
/** The size of a buffer for `open`, and for `openVectors`. */
export const SIGNAL_BYTES = CHUNK * <i32>sizeof<Sample>() + 2 * MARGIN;
export const VECTORS_BYTES = LANES_ARE_VOICES ? CHUNK * <i32>sizeof<Vector>() + 2 * MARGIN : SIGNAL_BYTES;
/** Each voice has controls of its own. Channels share theirs, so there the lanes of a control can be frames. */
export const FRAMES_PER_VECTOR = LANES_ARE_VOICES ? 1 : LANES;

/** A control over one block: a value for each frame, or one that stands still. It reads alike either way. */
export class ControlSignal {
  /** It comes first, so that it lies at the signal's own address. */
  private held: Vector = splat(0);
  private start: usize = 0;
  /** Bytes from one frame to the next: none while it stands still. */
  private stride: i32 = 0;

  constructor() {
    this.hold(this.held);
  }

  @inline get moves(): bool {
    return this.stride != 0;
  }

  /** The address of its first frame, for a loop that is too tight for `read`. */
  @inline get values(): usize {
    return this.start;
  }

  @inline hold(values: Vector): void {
    this.held = values;
    this.start = changetype<usize>(this);
    this.stride = 0;
  }

  /** Makes it the frames in a buffer, with one sample for each. */
  @inline open(buffer: usize): void {
    this.start = buffer + MARGIN;
    this.stride = sizeof<Sample>();
  }

  /** Makes it the vectors in a buffer, of FRAMES_PER_VECTOR each. One that does not move is read from its first vector. */
  @inline openVectors(buffer: usize, moves: bool): void {
    this.start = buffer + MARGIN;
    this.stride = moves ? <i32>sizeof<Vector>() / FRAMES_PER_VECTOR : 0;
  }

  /** Makes it the vectors of another signal, for as long as those last. */
  @inline showVectors(other: ControlSignal): void {
    this.start = other.start;
    this.stride = other.stride;
  }

  @inline @operator("[]") get(frame: i32): f64 {
    return load<Sample>(this.start + frame * this.stride);
  }

  @inline @operator("[]=") set(frame: i32, value: f64): void {
    store<Sample>(this.start + frame * this.stride, <Sample>value);
  }

  /** The vector that starts at a frame. */
  @inline read(frame: i32): Vector {
    return load<Vector>(this.start + frame * this.stride);
  }

  @inline write(frame: i32, values: Vector): void {
    store<Vector>(this.start + frame * this.stride, values);
  }

  /** One frame's value in every lane. */
  @inline splat(frame: i32): Vector {
    return loadSplat(this.start + frame * this.stride);
  }

  /** One voice's value at a frame. */
  @inline inLane(lane: i32, frame: i32): Sample {
    return load<Sample>(this.start + frame * this.stride + lane * sizeof<Sample>());
  }

  /** The value at a frame for each lane of the audio, whether those are voices or channels. */
  @inline lanes(frame: i32): Vector {
    return LANES_ARE_VOICES ? this.read(frame) : this.splat(frame);
  }

  /** Whether its first frame is 0 in every lane. */
  @inline get startsAtZero(): bool {
    return LANES_ARE_VOICES ? everyLane(equal(this.read(0), splat(0))) : this[0] == 0;
  }
}
