import type { UserConfig } from "vite";
import { ALIASES, patchRuntime } from "./bundles.ts";

/** The catalogue runs on the built package, as a user's page does. */
export const catalogueConfig: UserConfig = {
  plugins: [patchRuntime],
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
      "lit/directives/live.js",
      "lit/directives/repeat.js",
      "acorn",
      "acorn-walk",
      "marked",
      "marked-gfm-heading-id",
      "mp4box",
      "codemirror",
      ...["lang-javascript", "language", "lint", "view"].map((name) => `@codemirror/${name}`),
      "@lezer/highlight",
      ...["", "-area-plugin", "-connection-plugin", "-render-utils"].map((name) => `rete${name}`),
      "@retejs/lit-plugin",
      ...["wav", "aiff", "caf"].map((name) => `@audio/decode-${name}`),
      "axe-core",
      "fast-check",
      "storybook/internal/core-events",
      "storybook/internal/csf",
      "storybook/preview-api",
      "highlight.js/lib/core",
      "highlight.js/lib/languages/javascript",
      "highlight.js/lib/languages/xml",
    ],
  },
  build: { chunkSizeWarningLimit: 2000 },
};
