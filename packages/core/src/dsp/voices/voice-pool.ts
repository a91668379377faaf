import { List } from "../platform/list";
import { LANES } from "../platform/vector";
import { create } from "../sources/factory";
import { UnitContext } from "../unit-context";
import { Group } from "./group";
import { Mix } from "./mix";
import { Voice } from "./voice";
import { VoiceFilter } from "./voice-filter";

/** The voices that have one source and one filter. They are kept packed into the first groups, and the rest cost nothing. */
export class VoicePool {
  private readonly groups: List<Group>;
  private count: i32 = 0;

  /** @param kind - The source's place in sources/table.ts. */
  constructor(
    kind: i32,
    private readonly sourceContext: UnitContext,
    private readonly filter: VoiceFilter | null,
    capacity: i32,
    private readonly silent: Voice,
  ) {
    const groups = List.of<Group>((capacity + LANES - 1) / LANES);
    for (let i = 0; i < groups.length; i++) {
      groups[i] = new Group(create(kind, sourceContext), filter, silent);
      groups[i].source.notes = groups[0].source.notes;
    }
    this.groups = groups;
  }

  /** There must be room. */
  add(voice: Voice): void {
    const group = this.groups[this.count / LANES];
    const lane = this.count++ % LANES;
    group.voices[lane] = voice;
    group.source.noteOn(lane);
    group.startFilter(lane, null, 0);
  }

  /** Adds a voice that carries on from one of another pool, with as much of its state as they have in common. */
  takeOver(voice: Voice, pool: VoicePool, original: Voice, sameSource: bool, sameFilter: bool): void {
    const from = pool.indexOf(original);
    this.copyLane(this.count++, voice, pool.groups[from / LANES], from % LANES, sameSource, sameFilter);
  }

  retrigger(voice: Voice): void {
    const index = this.indexOf(voice);
    this.groups[index / LANES].source.retrigger(index % LANES);
  }

  /** The last voice moves into its place. */
  remove(voice: Voice): void {
    const last = this.groups[--this.count / LANES];
    const lane = this.count % LANES;
    const index = this.indexOf(voice);
    if (index != this.count) this.copyLane(index, last.voices[lane], last, lane, true, true);
    last.voices[lane] = this.silent;
  }

  /** Adds a block to the lanes of `mix`, and tells whether any voice is over. */
  render(mix: Mix, frames: i32, flushes: bool): bool {
    const filter = this.filter;
    this.sourceContext.follow(frames, -1);
    if (filter) filter.prepare(mix.cutoff, frames);
    for (let i = 0; i * LANES < this.count; i++) this.groups[i].render(mix, frames, flushes);
    let anyOver = false;
    for (let i = 0; i < this.count; i++) {
      const voice = this.voiceAt(i);
      voice.diedAway = this.groups[i / LANES].source.isLaneSilent(i % LANES);
      if (voice.over) anyOver = true;
    }
    return anyOver;
  }

  private voiceAt(index: i32): Voice {
    return this.groups[index / LANES].voices[index % LANES];
  }

  private indexOf(voice: Voice): i32 {
    let index = 0;
    while (this.voiceAt(index) != voice) index++;
    return index;
  }

  private copyLane(index: i32, voice: Voice, from: Group, fromLane: i32, sameSource: bool, sameFilter: bool): void {
    const group = this.groups[index / LANES];
    group.voices[index % LANES] = voice;
    group.source.takeOver(index % LANES, from.source, fromLane, sameSource);
    group.startFilter(index % LANES, sameFilter ? from : null, fromLane);
  }
}
