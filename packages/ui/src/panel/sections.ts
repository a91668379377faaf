/** A panel's controls, in a section for each group of its node's descriptions. */
import type { OptionDescription } from "@buttertone/tone";
import { keysOf } from "@buttertone/tone/describe";
import { html, nothing } from "lit";
import type { Binding } from "../shared/binding.js";
import type { Flow } from "./flow-layout.js";
import { tintOf } from "./flow.js";

/** Each control's share of the spare room in a row of sections. */
const SHARES = { number: 2, choice: 1, envelope: 8 };
/** The most knobs in a row on a phone. */
const PHONE_COLUMNS = 4;

interface Group {
  title: string;
  entries: OptionDescription[];
  /** Its name, if it is a module of a patch. */
  module?: string;
}

const isSwitch = (entry: OptionDescription) => entry.kind === "choice" && typeof entry.default === "boolean";

/** A patch's modules are told by their paths, since one may be named as another group is. */
function groupsOf(descriptions: OptionDescription[]): Group[] {
  const groups = new Map<string, Group>();
  for (const entry of descriptions) {
    const [part, name] = keysOf(entry.option);
    const module = part === "modules" ? name : undefined;
    const key = `${module === undefined} ${entry.group}`;
    const group = groups.get(key) ?? { title: entry.group, entries: [], module };
    groups.set(key, group);
    group.entries.push(entry);
  }
  // The cables take whole rows, so they go last.
  const isCables = ({ entries }: Group) => Number(entries[0].option.startsWith("cables."));
  return [...groups.values()].sort((one, other) => isCables(one) - isCables(other));
}

/** @param control - The entry of a patch's `controls` whose range the knob is to have. */
function knobView({ node }: Binding, entry: OptionDescription, control?: OptionDescription) {
  const range = control?.kind === "number" ? control : undefined;
  const label = entry.group === "Cables" ? entry.label.replaceAll("*", "×").replace(" ->", "\n→") : entry.label;
  const letters = Math.max(...label.split("\n").map(({ length }) => length));
  return html`<bt-knob
    .style="--letters: ${letters}"
    option=${entry.option}
    .node=${node}
    .label=${label}
    .min=${range?.min}
    .max=${range?.max}
    .taper=${range?.taper}
  ></bt-knob>`;
}

/** Lays out a node's controls, and remembers which sections the user has opened. */
export class Sections {
  /** The titles of those that also show the options that are seldom needed. */
  private readonly opened = new Set<string>();

  constructor(private readonly update: () => void) {}

  /**
   * The patch's own `controls`, if it has any, and then the rest.
   *
   * @param showsRest - If not, the rest is only what MIDI needs.
   */
  views(binding: Binding, flow: Flow | undefined, showsRest: boolean): { first: unknown; rest: unknown } {
    const { descriptions, state, midi } = binding;
    const count = Array.isArray(state.controls) ? state.controls.length : 0;
    const controls = descriptions.slice(0, count).filter(({ group }) => group === "Controls");
    const others = descriptions.slice(controls.length);
    const drawn = new Set<string>();
    const view = (group: Group) => this.sectionView(binding, group, flow, controls, drawn);
    const first = controls.length > 0 ? view({ title: "Controls", entries: controls }) : undefined;
    const rest = showsRest ? groupsOf(others).map(view) : [];
    // A MIDI controller works through a knob, so one that is out of sight must still be there.
    const unseen = others.filter(({ kind, option }) => kind === "number" && midi.has(option) && !drawn.has(option));
    return {
      first,
      rest: html`${rest}
        <div hidden>${unseen.map((entry) => knobView(binding, entry))}</div>`,
    };
  }

  /** @param drawn - Gets the options that it shows. */
  private sectionView(
    binding: Binding,
    group: Group,
    flow: Flow | undefined,
    controls: OptionDescription[],
    drawn: Set<string>,
  ) {
    const { node, midi } = binding;
    const { title, entries, module } = group;
    const isExtra = ({ minor, option }: OptionDescription) => minor && !binding.reachOf(option);
    const usable = entries.filter(({ hidden }) => !hidden);
    if (usable.length === 0) return nothing;
    const [hasExtras, isOpen] = [usable.some(isExtra) && !usable.every(isExtra), this.opened.has(title)];
    const shown = hasExtras && !isOpen ? usable.filter((entry) => !isExtra(entry)) : usable;
    for (const { option } of shown) drawn.add(option);

    const headed = shown.find((entry) => isSwitch(entry) && !entry.minor && !controls.includes(entry));
    const inBody = (kind: OptionDescription["kind"]) =>
      shown.filter((entry) => entry.kind === kind && entry !== headed);
    // What is left out keeps its place in the list, so that the control with the focus stays on its option.
    const each = (wanted: OptionDescription[], view: (entry: OptionDescription) => unknown) =>
      entries.map((entry) => (wanted.includes(entry) ? view(entry) : nothing));
    const [envelopes, choices, knobs] = [inBody("envelope"), inBody("choice"), inBody("number")];
    // Two knobs on one MIDI controller must agree on its range.
    const controlOf = (entry: OptionDescription) =>
      controls.includes(entry) ? entry : controls.find(({ option }) => option === entry.option && midi.has(option));
    const toggle = () => {
      if (!this.opened.delete(title)) this.opened.add(title);
      this.update();
    };
    const kind = module && (binding.read(`modules.${module}.kind`) as string);
    const share = shown.reduce((sum, entry) => sum + SHARES[entry.kind], 0);
    const tint = tintOf(flow, module ?? (title === "Envelope" ? "envelope" : ""));
    // The rows are even, but an envelope's four stages stay together.
    const rows = Math.ceil(knobs.length / PHONE_COLUMNS);
    const columns = envelopes.length > 0 ? PHONE_COLUMNS : Math.ceil(knobs.length / rows);
    const selectView = ({ option, label }: OptionDescription) =>
      html`<bt-select option=${option} .node=${node} .label=${label}></bt-select>`;
    const envelopeView = ({ option, label }: OptionDescription) =>
      html`<bt-envelope
        option=${option}
        .node=${node}
        .label=${label}
        class=${label === title ? "titled" : ""}
      ></bt-envelope>`;
    const more = html`<button class="more" aria-expanded=${isOpen} aria-label="More of ${title}" @click=${toggle}>
      More
    </button>`;

    return html`<div
      part="section"
      class=${entries === controls ? "first" : module === undefined && title === "Cables" ? "cables" : ""}
      role="group"
      aria-label=${title}
      .style="flex-grow: ${share}; ${tint}"
    >
      <div part="heading">
        <b>${title.replace(/[a-z](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, "$& ")}</b
        ><span>${kind === title ? nothing : kind}</span>
        ${headed ? selectView(headed) : nothing} ${hasExtras ? more : nothing}
      </div>
      <div class="controls">
        ${each(envelopes, envelopeView)}
        <div class="choices" ?hidden=${choices.length === 0} .style="--count: ${choices.length}">
          ${each(choices, selectView)}
        </div>
        <div class="knobs" ?hidden=${knobs.length === 0} .style="--count: ${knobs.length}; --columns: ${columns}">
          ${each(knobs, (entry) => knobView(binding, entry, controlOf(entry)))}
        </div>
      </div>
    </div>`;
  }
}
