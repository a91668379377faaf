import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** Imports run one way: storybook -> tone -> core. `allowed` matches the packages that some files may import. */
function onlyImports(files, allowed, message, leaves = "(^|/)(core|tone|packages|apps|tools|dist)/") {
  const patterns = [
    { regex: `^(?!\\.|(${allowed})$)`, message },
    { regex: `^\\..*${leaves}`, message: "Relative imports stay inside their own project." },
  ];
  return { files, ignores: ["**/*.test.ts"], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["**/dist", "**/generated", "**/storybook-static", ".nx"] },
  js.configs.recommended,
  ts.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  onlyImports(["packages/core/src/**"], "", "Core imports nothing."),
  onlyImports(
    ["packages/tone/src/**"],
    "tone|@buttertone/core(/internal)?",
    "The nodes import only core and tone's entry point; rxjs belongs in rx/.",
    "(^|/)(core|rx|packages|apps|tools|dist)/",
  ),
  onlyImports(
    ["packages/tone/src/rx/**"],
    "tone|rxjs|@buttertone/core(/internal)?",
    "rx imports only core, tone and rxjs.",
  ),
  onlyImports(["apps/storybook/src/**"], "(?!@buttertone).*", "The catalogue uses only the public entry points."),
  onlyImports(
    ["apps/storybook/src/patches/*.js"],
    "tone|rxjs|buttertone(/rx|/core)?",
    "A patch imports only tone, rxjs and buttertone.",
    "/",
  ),
);
