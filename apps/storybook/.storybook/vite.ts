import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Plugin, UserConfig } from "vite";
import { ALIASES, libraries } from "./bundles.ts";

/**
 * A patch is a plain script, so that it runs when pasted. `import "./patch.js?patch"` gives its text, and
 * its statements as a function that returns its exports, so that the catalogue can run it again and again.
 */
const patches: Plugin = {
  name: "patches",
  enforce: "pre",
  load(id) {
    const [path, query] = id.split("?");
    if (!new URLSearchParams(query).has("patch")) return;
    this.addWatchFile(path);
    const source = readFileSync(path, "utf8");
    const imports = /^import [^;]+;/gm;
    const exported = [...source.matchAll(/^export const (\w+)/gm)].map(([, name]) => name);
    const statements = source.replace(imports, "").replace(/^export /gm, "");
    return `${source.match(imports)?.join("\n")}
      export default { name: "${basename(path, ".js")}", source: ${JSON.stringify(source)}, run() { ${statements}\nreturn { ${exported.join()} }; } };`;
  },
};

/** The catalogue runs on the built package, as a user's page does. */
export const catalogueConfig: UserConfig = {
  plugins: [patches, libraries],
  resolve: {
    alias: ALIASES,
  },
  optimizeDeps: {
    include: [
      "tone",
      "rxjs",
      "uplot",
      "fft.js",
      "music-metadata",
      "lit",
      "lit/directives/unsafe-html.js",
      "lit/directives/until.js",
      "lit/directives/keyed.js",
      "lit/directives/repeat.js",
      "acorn",
      "acorn-walk",
      "marked",
      "marked-gfm-heading-id",
      "mp4box",
      "apple-lossless",
      "codemirror",
      ...["lang-javascript", "language", "lint", "view"].map((name) => `@codemirror/${name}`),
      "@lezer/highlight",
      ...["", "-area-plugin", "-connection-plugin", "-render-utils"].map((name) => `rete${name}`),
      "@retejs/lit-plugin",
      ...["wav", "aiff", "caf"].map((name) => `@audio/decode-${name}`),
      "axe-core",
      "storybook/internal/core-events",
      "storybook/internal/csf",
      "storybook/preview-api",
      "highlight.js/lib/core",
      "highlight.js/lib/languages/javascript",
    ],
  },
  build: { chunkSizeWarningLimit: 2000 },
};
