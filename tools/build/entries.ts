/** The package's entry points: each bundle's name in dist/, and its source under packages/. */
export const ENTRIES = {
  index: "tone/src/index.ts",
  tone: "tone/src/compat/index.ts",
  patches: "tone/src/ready-made/index.ts",
  rx: "tone/src/rx/index.ts",
  ui: "ui/src/index.ts",
  "web-audio": "web-audio/src/index.ts",
  core: "core/src/index.ts",
};
