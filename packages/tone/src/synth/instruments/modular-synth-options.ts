/** The types of a patch as users write it. They are all made from core's declarations. */
import type {
  Choice,
  Data,
  ENVELOPE,
  Fixed,
  ModuleKind,
  MODULES,
  NOTE_SOURCES,
  OUTPUT,
  Parameter,
} from "@buttertone/core/patch";
import type { EnvelopeCurve, Signal, ToneAudioNodeOptions, Unit } from "tone";
import type { PolySynthMode } from "../notes/note-scheduler.js";
import type { PatchControl } from "../patches/written-patch.js";

export type { ModuleKind };

type Declarations<Kind extends ModuleKind> = (typeof MODULES)[Kind]["options"];

type UnitOf<Declared> =
  Declared extends Parameter<"Hz"> ? "frequency" : Declared extends Parameter<"s"> ? "time" : "number";

interface DataValues {
  partials: readonly number[];
  frames: readonly (readonly number[])[];
  curve: EnvelopeCurve | readonly number[];
}

type ValueOf<Declared> = Declared extends Parameter | Fixed
  ? Unit.UnitMap[UnitOf<Declared>]
  : Declared extends Choice<infer Value>
    ? Value
    : Declared extends Data
      ? DataValues[Declared["is"]]
      : never;

type Values<All> = { [Name in keyof All]: ValueOf<All[Name]> };
type ParameterName<All> = { [Name in keyof All]: All[Name] extends Parameter ? Name : never }[keyof All];

/** A Signal for each parameter, and a plain property for each other option. */
type Members<All> = { readonly [Name in ParameterName<All>]: Signal<UnitOf<All[Name]>> } & Values<
  Omit<All, ParameterName<All>>
>;

export type EnvelopeMembers = Members<typeof ENVELOPE>;
export type OutputMembers = Members<typeof OUTPUT>;

/** The options of one module of a {@link ModularSynth}. */
export type ModuleOptions<Kind extends ModuleKind = ModuleKind> = Kind extends unknown
  ? { kind: Kind } & Partial<Values<Declarations<Kind>>>
  : never;

/** Each module's kind, by the module's name. A kind is any string in a patch that is plain data, such as a JSON file. */
export type ModuleKinds = Record<string, ModuleKind | (string & {})>;

type MembersOf<Kind> = Kind extends ModuleKind ? { readonly kind: Kind } & Members<Declarations<Kind>> : never;
type NamesIn<Union> = Union extends unknown ? keyof Union : never;
type MemberIn<Union, Name> = Union extends unknown ? Union[Name & keyof Union] : never;

/** One of a synth's `modules`. If its kind is not known, it may have the members of any. */
export type ModuleMembers<Kind> = ModuleKind extends Kind
  ? { [Name in NamesIn<MembersOf<ModuleKind>>]?: MemberIn<MembersOf<ModuleKind>, Name> }
  : MembersOf<Kind>;

/** TypeScript forgets which strings plain data has, so such a patch is checked only when it is loaded. */
type Strict<Kind, Checked, Unchecked> = string extends Kind ? Unchecked : Checked;
type AnyOptions = Record<string, unknown>;

type Trim<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trim<Rest> : Text;
type Factors<Text> = Text extends `${infer First}*${infer Rest}` ? Trim<First> | Factors<Rest> : Trim<Text>;

type Inlets<Name extends string, All, HasInput> =
  `${Name}.${ParameterName<All> & string}` | (HasInput extends { hasInput: true } ? Name : never);

type ModuleInlets<Name extends string, Kind> = Kind extends ModuleKind
  ? Inlets<Name, Declarations<Kind>, (typeof MODULES)[Kind]>
  : Name | `${Name}.${string}`;

type Source<Kinds> = keyof Kinds | (typeof NOTE_SOURCES)[number] | "envelope";
type Target<Kinds> =
  | { [Name in keyof Kinds & string]: ModuleInlets<Name, Kinds[Name]> }[keyof Kinds & string]
  | Inlets<"output", typeof OUTPUT, { hasInput: true }>
  | Inlets<"envelope", typeof ENVELOPE, unknown>;

/** A number, or for a cable with a wrong name the reason, which TypeScript's error then shows. */
type Depth<Cable, Kinds> = string extends Cable | keyof Kinds
  ? number
  : Cable extends `${infer From}->${infer To}`
    ? Factors<From> extends Source<Kinds>
      ? Trim<To> extends Target<Kinds>
        ? number
        : `no cable can lead to ${Trim<To>}`
      : `no cable can come from ${Exclude<Factors<From>, Source<Kinds>> & string}`
    : "a cable is named from -> to";

/** A voice of a {@link ModularSynth}, as plain data. */
export interface ModularPatch<Kinds extends ModuleKinds = Record<string, ModuleKind>, Cable extends string = string> {
  /** The format, which `get` writes. */
  version?: number;
  /** Up to 64 modules, by names that you choose. */
  modules?: {
    [Name in keyof Kinds]: { kind: Kinds[Name] } & Strict<
      Kinds[Name],
      ModuleOptions<Kinds[Name] extends ModuleKind ? Kinds[Name] : ModuleKind>,
      AnyOptions
    >;
  };
  /**
   * Up to 256 cables, each with its depth. `"from -> to"` leads to a module's audio input, and `"from -> to.parameter"`
   * adds to a parameter. Up to three sources can be multiplied, as in `"lfo * wheel -> output.detune"`.
   */
  cables?: { [Name in Cable]: NoInfer<Depth<Name, Kinds>> };
  /** The envelope that shapes what reaches `output`, and ends the note. Its defaults are those of Tone.Synth. */
  envelope?: Strict<Kinds[keyof Kinds], Partial<Values<typeof ENVELOPE>>, AnyOptions>;
  /** Each note's `gain` (1), `pan` (0) and `detune` (0). */
  output?: Partial<Values<typeof OUTPUT>>;
  /** How far the velocity sets a note's level, from 0 to 1. Default 1. */
  velocityToGain?: Unit.NormalRange;
  /** Up to 64 controls for a panel. */
  controls?: readonly PatchControl[];
  /** A whole number that makes all randomness repeat. */
  seed?: number | null;
  /** Default `"poly"`. */
  mode?: Strict<Kinds[keyof Kinds], PolySynthMode, string>;
  /** The time of a glide in the mono and legato modes. Default 0. */
  portamento?: Unit.Time;
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony?: number;
  /** The level of the whole synth. Default 0 dB. JSON turns -Infinity into null, so null is silence too. */
  volume?: Unit.Decibels | null;
  /** Shifts the pitch of every note, in cents. Default 0. */
  detune?: Unit.Cents;
}

/** Only a union fits it. One patch alone does not, so its mistakes are still flagged. */
export type OneOfSeveral<Patch, All = Patch> = Patch extends unknown
  ? [All] extends [Patch]
    ? never
    : unknown
  : never;

/** The options of a {@link ModularSynth}, as its `get` returns them. */
export interface ModularSynthOptions extends ToneAudioNodeOptions {
  version: number;
  modules: Record<string, Required<ModuleOptions>>;
  cables: Record<string, number>;
  envelope: Values<typeof ENVELOPE>;
  output: Values<typeof OUTPUT>;
  velocityToGain: Unit.NormalRange;
  controls?: PatchControl[];
  seed?: number;
  mode: PolySynthMode;
  portamento: Unit.Time;
  maxPolyphony: number;
  volume: Unit.Decibels;
  detune: Unit.Cents;
}

type ModuleChanges<Kind> = Kind extends ModuleKind ? Partial<ModuleOptions<Kind>> : AnyOptions;

/** Any part of a patch, for a {@link ModularSynth}'s `set`. A new module needs its `kind`, and null removes a module or a cable. */
export interface PatchChanges<Kinds extends ModuleKinds = ModuleKinds> extends Omit<
  ModularPatch<ModuleKinds>,
  "modules" | "cables"
> {
  modules?: {
    [Name in keyof Kinds]?: ModuleChanges<Kinds[Name]> | ({ kind: string } & AnyOptions) | null;
  } & Record<string, AnyOptions | null>;
  cables?: Record<string, number | null>;
}
