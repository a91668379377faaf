/** Keeps nodes in step with a rack. Every cable fades in and out, so that patching makes no click. */
import { ModularSynth, PolySynth } from "buttertone";
import { playNotes, type NoteEvent } from "buttertone/rx";
import { Subject } from "rxjs";
import * as Tone from "tone";
import { afterFade, smoothTo } from "../audio/smooth.js";
import { Lead, type LeadParts } from "../audio/keys.js";
import { nest } from "../controls/controls.js";
import { voiceOf } from "../controls/voices.js";
import { settingsOf, patchOf } from "./modular.js";
import { isOption, optionsOf, pathOf, stepsOf } from "./options.js";
import { isDelayed, keyOf, kindOf, moduleOf, socketsOf, type Cable, type Module, type Rack } from "./rack.js";

type Voice = Pick<Lead, "triggerAttackRelease"> & Parameters<typeof playNotes>[0];

function reach<T>(node: object, socket: string): T {
  return pathOf(socket).reduce<object>((part, key) => Reflect.get(part, key), node) as T;
}

function nodeOf(module: Module, Class: new (options: never) => Tone.ToneAudioNode): Tone.ToneAudioNode {
  const { kind, values } = module;
  if (kind === "modularSynth") return new ModularSynth(patchOf(values)).set(settingsOf(values));
  return kind === "polySynth"
    ? new PolySynth(voiceOf(values), optionsOf(module))
    : new Class(optionsOf(module) as never);
}

function isSameNode(old: Module | undefined, module: Module | undefined): boolean {
  if (!old || !module) return false;
  return (kindOf(module).remakes ?? []).every((name) => module.values[name] === old.values[name]);
}

export class Engine {
  readonly nodes = new Map<string, Tone.ToneAudioNode>();
  private readonly context = Tone.getContext();
  private readonly sequences = new Map<string, Tone.Sequence>();
  private readonly wires = new Map<string, { gain?: Tone.Gain; voice?: Voice; end(): void }>();
  private readonly keys = new Subject<NoteEvent>();
  private rack: Rack = { modules: [], cables: [] };
  private sound: AudioBuffer | undefined;

  constructor(rack: Rack) {
    this.update(rack);
    this.context.transport.start();
  }

  update(rack: Rack): void {
    const before = this.rack;
    this.rack = rack;
    const stays = (id: string) => isSameNode(moduleOf(before, id), moduleOf(rack, id));
    const kept = new Set(rack.cables.filter(({ from, to }) => stays(from) && stays(to)).map(keyOf));
    for (const [key, wire] of this.wires) if (!kept.has(key) && this.wires.delete(key)) wire.end();
    for (const { id } of before.modules) if (!stays(id)) this.remove(id);
    for (const module of rack.modules) {
      if (stays(module.id)) this.turn(module, moduleOf(before, module.id));
      else this.create(module);
    }
    for (const cable of rack.cables) this.wire(cable, before.modules.length > 0);
  }

  play(event: NoteEvent): void {
    this.keys.next(event);
  }

  load(sound: AudioBuffer): void {
    this.sound = sound;
    for (const node of this.nodes.values()) if (node instanceof Tone.Player) this.loop(node);
  }

  dispose(): void {
    this.keys.complete();
    for (const part of [...this.sequences.values(), ...this.nodes.values()]) part.dispose();
  }

  private loop(player: Tone.Player): void {
    if (!this.sound) return;
    player.buffer = new Tone.ToneAudioBuffer(this.sound);
    player.start();
  }

  private create(module: Module): void {
    const { Node, starts } = kindOf(module);
    if (module.kind === "sequencer") this.sequence(module);
    if (!Node) return;
    const node = nodeOf(module, Node[1]);
    this.nodes.set(module.id, node);
    if (starts) (node as Tone.LFO).start();
    if (node instanceof Tone.Player) this.loop(node);
    if (module.kind !== "output") return;
    node.toDestination();
    this.context.transport.bpm.value = Number(module.values.tempo);
  }

  private sequence(module: Module): void {
    const { id, values } = module;
    const step = (time: number, note: string | null) => {
      for (const cable of this.rack.cables.filter(({ from }) => from === id)) {
        this.wires.get(keyOf(cable))?.voice?.triggerAttackRelease(note as string, String(values.gate), time);
      }
    };
    this.sequences.get(id)?.dispose();
    this.sequences.set(id, new Tone.Sequence(step, stepsOf(module), String(values.interval)).start(0));
  }

  private turn(module: Module, old: Module): void {
    const changed = kindOf(module).controls.filter(({ name }) => module.values[name] !== old.values[name]);
    const node = this.nodes.get(module.id);
    if (!node) return void (changed.length > 0 && this.sequence(module));
    for (const { name } of changed) {
      const value = module.values[name];
      // The options of these synths are their voices', and not their members.
      const member = kindOf(module).plays === "poly" ? undefined : reach<unknown>(node, name);
      if (name === "tempo") this.context.transport.bpm.value = Number(value);
      else if (member instanceof Tone.Param || member instanceof Tone.Signal) smoothTo(member, value);
      else if (isOption(module, name)) node.set(nest({ [name]: value }));
    }
  }

  private remove(id: string): void {
    const node = this.nodes.get(id);
    this.sequences.get(id)?.dispose();
    for (const parts of [this.nodes, this.sequences]) parts.delete(id);
    afterFade(this.context, () => node?.dispose());
  }

  private wire(cable: Cable, fade: boolean): void {
    const [, input] = socketsOf(this.rack, cable);
    const level = input.depth ? Number(moduleOf(this.rack, cable.to).values[input.depth.name]) : 1;
    const known = this.wires.get(keyOf(cable));
    if (known) return void (known.gain && known.gain.gain.value !== level && smoothTo(known.gain.gain, level));
    const target = this.nodes.get(cable.to) as Tone.ToneAudioNode;
    if (input.notes) return this.wireNotes(cable, target);

    const source = reach<Tone.ToneAudioNode>(this.nodes.get(cable.from) as object, cable.output);
    const gain = new Tone.Gain(fade ? 0 : level);
    if (fade) smoothTo(gain.gain, level);
    const clippers = isDelayed(this.rack, cable) ? [new Tone.WaveShaper([-1, 1])] : [];
    Tone.connectSeries(source, gain, ...clippers, reach<Tone.InputNode>(target, cable.input));
    const end = () => {
      smoothTo(gain.gain, 0);
      afterFade(this.context, () => {
        Tone.disconnect(source, gain);
        for (const part of [gain, ...clippers]) part.dispose();
      });
    };
    this.wires.set(keyOf(cable), { gain, end });
  }

  private wireNotes(cable: Cable, target: Tone.ToneAudioNode): void {
    const { plays } = kindOf(moduleOf(this.rack, cable.to));
    const parts: LeadParts =
      plays === "pitch" ? { pitch: (target as Tone.Oscillator).frequency } : { gate: target as Tone.Envelope };
    const voice = (plays === "pitch" || plays === "gate" ? new Lead(parts) : target) as Voice;
    const playing = moduleOf(this.rack, cable.from).kind === "keyboard" ? playNotes(voice, this.keys) : undefined;
    const end = () => {
      playing?.unsubscribe();
      // An oscillator goes back to the pitch of its own control, as in the script.
      const module = moduleOf(this.rack, cable.to) as Module | undefined;
      if (module && parts.pitch)
        smoothTo(parts.pitch.cancelScheduledValues(this.context.currentTime), Number(module.values.frequency));
    };
    this.wires.set(keyOf(cable), { voice, end });
  }
}
