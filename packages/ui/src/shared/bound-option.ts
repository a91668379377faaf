import { show } from "@buttertone/core/check";
import type { OptionDescription } from "@buttertone/tone";
import { adviceFor, keysOf, labelOf, typeOptionsOf } from "@buttertone/tone/describe";
import { html, nothing } from "lit";
import { bindingOf, type AnyNode, type Binding } from "./binding.js";
import { alive, objectWith, text } from "./properties.js";

/** The properties of an element that edits an option of a node. */
export const OPTION_PROPERTIES = {
  node: objectWith(["get", "set"], "one of Tone's nodes, or of Buttertone's"),
  option: text,
  label: text,
};

/** The option that an element's `node` and `option` name, as it was last seen. */
export class BoundOption<Kind extends OptionDescription["kind"]> {
  binding: Binding | undefined;
  /** As `describe` spells it. */
  path = "";
  /** Undefined while the node has no such option. */
  value: unknown;
  description: Extract<OptionDescription, { kind: Kind }> | undefined;
  /** Why the path is wrong, or why the node refused the last value. */
  problem: string | undefined;
  private version = 0;
  private wasFound = false;

  /** @param fits - Whether a value is one that the element can edit. */
  constructor(
    private readonly kind: Kind,
    private readonly fits: (value: unknown) => boolean,
  ) {}

  get label(): string {
    return this.description?.label ?? labelOf(keysOf(this.path).at(-1) ?? "");
  }

  /** Reads it again, and tells whether the node has changed at all. */
  look(node: AnyNode | undefined, option: string | undefined): boolean {
    const live = option === undefined ? undefined : alive(node);
    const binding = live && bindingOf(live);
    const path = option === this.path ? option : keysOf(option ?? "").join(".");
    const isOther = binding !== this.binding || path !== this.path;
    binding?.refresh();
    if (!isOther && (binding?.version ?? 0) === this.version) return false;
    const [value, description] = [binding?.read(path), binding?.describe(path)];
    // A PolySynth reports this, though only the filter's envelope sets the cutoff.
    const isIdle = path === "filter.frequency" && binding?.read("filterEnvelope") && !binding.paramOf(path);
    const isFound = value !== undefined && !isIdle && (description?.kind === this.kind || this.fits(value));
    this.wasFound = isFound || (this.wasFound && !isOther);
    this.binding = binding;
    this.path = path;
    this.version = binding?.version ?? 0;
    this.value = isFound ? value : undefined;
    this.description = description?.kind === this.kind ? (description as BoundOption<Kind>["description"]) : undefined;
    this.problem = binding && !this.wasFound ? this.problemOfPath(binding) : undefined;
    return true;
  }

  /** Has the next look find it afresh. */
  forget(): void {
    this.version = -1;
  }

  /** Tells whether the node took the value. */
  write(value: unknown, path = this.path): boolean {
    this.problem = undefined;
    try {
      if (this.value !== undefined) this.binding?.write(path, value);
    } catch (error) {
      // One of Tone's nodes may have changed all the same.
      this.binding?.refresh(true);
      this.look(this.binding?.node, this.path);
      this.problem = (error as Error).message;
    }
    return this.value !== undefined && !this.problem;
  }

  private problemOfPath({ node, state, descriptions }: Binding): string | undefined {
    const { path, kind } = this;
    const [part, name] = keysOf(path);
    // A PolySynth has such an option only once its oscillator has been of the right type.
    if ("mode" in state && part in state && name in typeOptionsOf({ [name]: 0 })) return undefined;
    const known = descriptions.flatMap((entry) => (entry.kind === kind ? entry.option : []));
    const meant =
      state.filterEnvelope && /^(filter\.frequency|.*cutoff)$/i.test(path)
        ? "filterEnvelope.baseFrequency"
        : path.replace(/cutoff$/i, "frequency");
    return `This ${node.name} has no ${kind} at ${show(path)}. ${known.length > 0 ? adviceFor(meant, known) : ""}`;
  }
}

export const problemView = (problem: string | undefined) =>
  problem ? html`<p part="problem" role="alert">${problem}</p>` : nothing;
