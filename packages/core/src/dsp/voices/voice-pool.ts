import { Audio } from "../audio";
import { List } from "../platform/list";
import { LANES } from "../platform/vector";
import { Group } from "./group";
import { Timbre } from "./timbre";
import { Voice } from "./voice";

/** The voices of one timbre. They are kept packed into the first groups, and the rest cost nothing. */
export class VoicePool {
  private readonly groups: List<Group>;
  private count: i32 = 0;

  constructor(
    private readonly timbre: Timbre,
    capacity: i32,
    private readonly silent: Voice,
  ) {
    const groups = List.of<Group>((capacity + LANES - 1) / LANES);
    for (let i = 0; i < groups.length; i++) groups[i] = new Group(timbre, silent);
    this.groups = groups;
  }

  /** There must be room. */
  add(voice: Voice): void {
    const group = this.groups[this.count / LANES];
    const lane = this.count++ % LANES;
    group.voices[lane] = voice;
    group.startOscillators(lane, null, 0, false);
    group.startFilter(lane, null, 0);
  }

  /** Adds a voice that carries on from one of another pool, with as much of its state as they have in common. */
  takeOver(voice: Voice, pool: VoicePool, original: Voice, sameOscillators: bool, sameFilter: bool): void {
    const from = pool.indexOf(original);
    this.copyLane(this.count++, voice, pool.groups[from / LANES], from % LANES, sameOscillators, sameFilter);
  }

  /** The last voice moves into its place. */
  remove(voice: Voice): void {
    const last = this.groups[--this.count / LANES];
    const lane = this.count % LANES;
    this.copyLane(this.indexOf(voice), last.voices[lane], last, lane, true, true);
    last.voices[lane] = this.silent;
  }

  /** Adds a block to the lanes of `mix`, and tells whether any voice is over. */
  render(mix: Audio, frames: i32, flushes: bool): bool {
    const coefficients = this.timbre.coefficients;
    if (coefficients) {
      coefficients.follow(frames, -1);
      coefficients.computeCoefficients(frames);
    }
    for (let i = 0; i * LANES < this.count; i++) this.groups[i].render(mix, frames, flushes);
    for (let i = 0; i < this.count; i++) if (this.voiceAt(i).over) return true;
    return false;
  }

  private voiceAt(index: i32): Voice {
    return this.groups[index / LANES].voices[index % LANES];
  }

  private indexOf(voice: Voice): i32 {
    let index = 0;
    while (this.voiceAt(index) != voice) index++;
    return index;
  }

  private copyLane(
    index: i32,
    voice: Voice,
    source: Group,
    sourceLane: i32,
    sameOscillators: bool,
    sameFilter: bool,
  ): void {
    const group = this.groups[index / LANES];
    group.voices[index % LANES] = voice;
    group.startOscillators(index % LANES, source, sourceLane, sameOscillators);
    group.startFilter(index % LANES, sameFilter ? source : null, sourceLane);
  }
}
