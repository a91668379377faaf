/** Files that hold an EQ in a format other than Equalizer APO's. */

const PARAMETRIC = 'export it as "Equalizer APO ParametricEq" from AutoEq, or as Preamp and Filter lines';

/** Each has a tidied line that gives it away. */
const FORMATS: [line: RegExp, advice: string][] = [
  [
    /^\[(frequencies|gains|qualities|speakers)\d*\]$/,
    "this is a Peace .peace file; use Peace's Export to write an Equalizer APO text file, or open its peace.txt",
  ],
  [/^graphiceq ?:/, `this is a GraphicEQ curve, which a ParametricEQ cannot play; ${PARAMETRIC}`],
  [
    /libpipewire-module-filter-chain|\bfilter\.graph\b|\blabel"? ?[=:] ?"?bq_/,
    `this is a PipeWire filter graph; use the preset that it was made from, or ${PARAMETRIC}`,
  ],
  [
    /^"?number\W+enabled\W+control\W+type\b/,
    'this is a table from Room EQ Wizard; use its "Export filter settings as text", and not the formatted text',
  ],
];

/** The first line that shows such a file, and what to use in its place. */
export function findOtherFormat(lines: string[]): { index: number; advice: string } | undefined {
  for (const [index, line] of lines.entries()) {
    const [, advice] = FORMATS.find(([pattern]) => pattern.test(line)) ?? [];
    if (advice) return { index, advice };
  }
  return undefined;
}
