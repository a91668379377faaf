/**
 * A patch's sliders are numbers in its code. Moving one rewrites its number, and editing the number moves the slider,
 * so what is heard, shown, copied and downloaded is always the same.
 */
import type { AnyNode, Program } from "acorn";
import { simple } from "acorn-walk";
import { nest, type Slider, type Values } from "../controls/controls.js";
import { toCode } from "../controls/to-code.js";
import { edited, parsePatch, variablesOf } from "./parse.js";

/** Stands among a knob's targets for Tone's Transport. */
export const TRANSPORT = "Tone.getTransport()";

export interface Knob extends Slider {
  /** The patch's variables that it sets. */
  targets: string[];
  /** Their option, with dots for one inside another. */
  option: string;
  /** Between the slider's value and the option's, where they differ. */
  toOption?(value: number): number;
  fromOption?(value: number): number;
}

/** A number in the code. */
interface Place {
  start: number;
  end: number;
  value: number;
}

function tryParse(code: string): Program | undefined {
  try {
    return parsePatch(code);
  } catch {
    return undefined;
  }
}

function declarationOf(program: Program, variable: string): AnyNode | undefined {
  return variablesOf(program).find(({ name }) => name === variable)?.init;
}

function optionIn(node: AnyNode | undefined, [name, ...inner]: string[]): AnyNode | undefined {
  if (!name) return node;
  if (node?.type !== "ObjectExpression") return undefined;
  const property = node.properties.find((each) => "key" in each && "name" in each.key && each.key.name === name);
  return property?.type === "Property" ? optionIn(property.value, inner) : undefined;
}

/** The last place that sets an option: the variable's own options, a `set` on it, or an assignment. */
function placeOf(code: string, program: Program, variable: string, option: string): Place | undefined {
  const textOf = ({ start, end }: AnyNode) => code.slice(start, end).replace(/^Tone\.Transport\b/, TRANSPORT);
  let found: AnyNode | undefined;
  // The walk meets an outer object after those inside it.
  const search = (node?: AnyNode) =>
    node && simple(node, { ObjectExpression: (object) => (found = optionIn(object, option.split(".")) ?? found) });
  search(declarationOf(program, variable));
  for (const statement of program.body) {
    const node = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    const isAssigned = (left: AnyNode) => textOf(left).replace(/\.value$/, "") === `${variable}.${option}`;
    if (node?.type === "AssignmentExpression" && isAssigned(node.left)) found = node.right;
    else if (node && textOf(node).startsWith(`${variable}.set(`)) search(node);
  }
  const value = found ? Number(textOf(found)) : NaN;
  return found && !Number.isNaN(value) ? { start: found.start, end: found.end, value } : undefined;
}

export const optionValue = (knob: Knob, value: unknown) => knob.toOption?.(Number(value)) ?? Number(value);

/** The values of those knobs that the code has a number for. */
export function readKnobs(knobs: Knob[], code: string): Values {
  const program = tryParse(code);
  return Object.fromEntries(
    knobs.flatMap(({ name, targets, option, fromOption }) => {
      const place = program && placeOf(code, program, targets[0], option);
      return place ? [[name, fromOption?.(place.value) ?? place.value]] : [];
    }),
  );
}

/** The code with the numbers of those knobs that are among `values`. */
export function writeKnobs(knobs: Knob[], code: string, values: Values): string {
  const program = tryParse(code);
  const edits = knobs.flatMap((knob) =>
    knob.targets.flatMap((target) => {
      const place = program && knob.name in values && placeOf(code, program, target, knob.option);
      return place ? { ...place, text: String(optionValue(knob, values[knob.name])) } : [];
    }),
  );
  return edited(code, edits);
}

/** As `writeKnobs`, but where the code has the node and not the number, it gains a line that sets it. */
export function addKnobs(knobs: Knob[], code: string, values: Values): string {
  const program = tryParse(code);
  const lines = knobs.flatMap((knob) =>
    knob.targets.flatMap((target) => {
      if (!program || !(knob.name in values) || placeOf(code, program, target, knob.option)) return [];
      const isNode = target === TRANSPORT || /^(New|Call)Expression$/.test(declarationOf(program, target)?.type ?? "");
      return isNode ? `\n${target}.set(${toCode(nest({ [knob.option]: optionValue(knob, values[knob.name]) }))});` : [];
    }),
  );
  return writeKnobs(knobs, code, values) + lines.join("");
}
