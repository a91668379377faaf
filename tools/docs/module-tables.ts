/** The last section of docs/modular.md, which is made from the modules' declarations. */
import { ENVELOPE, MODULES, OUTPUT, UNBOUNDED, type Declaration, type Quantity } from "@buttertone/core/patch";
import { format, resolveConfig } from "prettier";

export const MODULES_PAGE = "docs/modular.md";
const HEADING = "## Every option";
const INTRODUCTION =
  "An option that is marked as a Signal can move while a note sounds, and takes cables. A change of any other crossfades.";

const DATA = {
  partials: "a list of levels",
  frames: "a list of `partials` lists",
  curve: "the name of one of Tone's curves, or a list of levels",
};

const code = (value: unknown) => `\`${JSON.stringify(value)}\``;
const figure = (value: number) => String(Number(value.toPrecision(5))).replace("-", "−");

function rangeOf({ min, max, unit }: Quantity): string {
  const bottom = min === Number.MIN_VALUE ? "above 0" : figure(min);
  const range =
    min <= -UNBOUNDED
      ? "any"
      : max >= UNBOUNDED
        ? `${bottom}${min === Number.MIN_VALUE ? "" : " or more"}`
        : `${bottom} to ${figure(max)}`;
  return unit ? `${range}, in ${unit}` : range;
}

function rowOf([name, declared]: [string, Declaration]): string {
  const cells =
    "min" in declared
      ? [declared.default === UNBOUNDED ? "off" : figure(declared.default), rangeOf(declared)]
      : [code(declared.default), declared.is === "choice" ? declared.choices.map(code).join(", ") : DATA[declared.is]];
  return `| \`${name}\` | ${cells.join(" | ")} | ${declared.is === "parameter" ? "yes" : ""} |`;
}

function tableOf(title: string, options: Record<string, Declaration>): string {
  const head = ["| Option | Default | Allowed | Signal |", "| - | - | - | - |"];
  return [`### ${title}`, "", ...head, ...Object.entries(options).map(rowOf)].join("\n");
}

/** The page, with that section as it should be. */
export async function withModuleTables(page: string, path: string): Promise<string> {
  const tables = [
    ...Object.entries(MODULES).map(([kind, { options }]) => tableOf(`Options of \`${kind}\``, options)),
    tableOf("Options of the patch's `envelope`", ENVELOPE),
    tableOf("Options of the patch's `output`", OUTPUT),
  ];
  const text = [page.slice(0, page.indexOf(HEADING)) + HEADING, INTRODUCTION, ...tables].join("\n\n");
  return format(text, { ...(await resolveConfig(path)), parser: "markdown" });
}
