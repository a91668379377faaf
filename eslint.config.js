import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import ts from "typescript-eslint";

/** Imports run one way: storybook -> ui -> tone -> web-audio -> core. `allowed` matches the packages that some files may import. */
function onlyImports(files, allowed, message, leaves = "(^|/)(core|web-audio|tone|packages|apps|tools|dist)/") {
  const patterns = [
    { regex: `^(?!\\.|(${allowed})$)`, message },
    {
      regex: `^\\..*${leaves}`,
      message: "Relative imports stay inside their own project and thread, and never lead to a later layer.",
    },
  ];
  return { files, ignores: ["**/*.test.ts"], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const LAYERS = ["patches", "audio", "controls", "ui", "stage", "storage", "editor", "manual"];
const PAGES = ["components", "gallery", "lab", "rack", "synth"];
const CORE = "@buttertone/core(/\\w+)?";
const FOR_CATALOGUE = "(?!@buttertone).*|@buttertone/ui/history";
const ONLY_PUBLIC = "The catalogue uses only the public entry points, and the elements' undo history.";

export default defineConfig(
  { ignores: ["**/dist", "**/generated", "**/storybook-static", ".nx"] },
  js.configs.recommended,
  ts.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".js"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [
        createNodeResolver({ extensions: [".ts", ".js"], extensionAlias: { ".js": [".ts", ".js"] } }),
      ],
    },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }] },
  },
  // AssemblyScript's @inline and @operator are valid TypeScript only on a class's members.
  { files: ["packages/core/src/dsp/**"], rules: { "@typescript-eslint/no-extraneous-class": "off" } },
  onlyImports(["packages/core/src/**"], "", "Core imports nothing."),
  onlyImports(
    ["packages/core/src/preset/text.ts"],
    "@exodus/bytes/encoding-browser.js",
    "Core imports only the decoder of preset files, which is bundled in.",
  ),
  ...Object.entries({
    "*.ts": "audio-thread",
    "protocol.ts": "audio-thread|main-thread|generated",
    "main-thread/**": "audio-thread",
    "audio-thread/**": "main-thread|generated",
  }).map(([files, others]) =>
    onlyImports(
      [`packages/web-audio/src/${files}`],
      CORE,
      "web-audio imports only core.",
      `(^|/)(${others}|core|tone|packages|apps|tools|dist)/`,
    ),
  ),
  // Among the synths, imports run from instruments to backends, and on to notes and patches.
  ...Object.entries({
    "**": [],
    "synth/backends/**": ["instruments"],
    "synth/notes/**": ["instruments", "backends", "patches"],
    "synth/patches/**": ["instruments", "backends", "notes"],
  }).map(([files, others]) =>
    onlyImports(
      [`packages/tone/src/${files}`],
      `tone|${CORE}|@buttertone/web-audio/main-thread`,
      "The nodes import only core, web-audio's main thread and tone's entry point; rxjs belongs in rx/.",
      `(^|/)(${[...others, "core|web-audio|rx|packages|apps|tools|dist"].join("|")})/`,
    ),
  ),
  onlyImports(
    ["packages/tone/src/rx/**"],
    `tone|rxjs|${CORE}|@buttertone/web-audio/main-thread`,
    "rx imports only core, web-audio's main thread, tone and rxjs.",
  ),
  {
    files: ["packages/tone/src/ready-made/**"],
    ignores: ["**/*.test.ts", "**/index.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ regex: ".", allowTypeImports: true, message: "The ready-made patches import only types." }] },
      ],
    },
  },
  onlyImports(
    ["packages/ui/src/**"],
    `tone|rxjs|lit(/.*)?|${CORE}|@buttertone/tone(/\\w+)?`,
    "The elements import only core, the nodes, tone, rxjs and lit.",
  ),
  onlyImports(["apps/storybook/src/**"], FOR_CATALOGUE, ONLY_PUBLIC),
  // A folder of the catalogue imports only those before it. The pages come last, and do not import each other.
  ...[...LAYERS, ...PAGES].map((folder) => {
    const allowed = [...LAYERS.slice(0, PAGES.includes(folder) ? undefined : LAYERS.indexOf(folder)), folder];
    const others = [...LAYERS, ...PAGES].filter((other) => !allowed.includes(other));
    return onlyImports(
      [`apps/storybook/src/${folder}/**`],
      FOR_CATALOGUE,
      ONLY_PUBLIC,
      `(^|/)(${others.join("|")}|packages|apps|tools|dist)/`,
    );
  }),
  onlyImports(
    ["apps/storybook/src/patches/*.js"],
    "tone|rxjs|buttertone(/patches|/rx|/core|/tone|/ui)?",
    "A patch imports only tone, rxjs and buttertone.",
    "/",
  ),
);
