import { css, unsafeCSS } from "lit";

/** Of the curves after the first. */
export const HUES = [240, 350, 155, 300, 45, 195, 115, 20];

/** Each colour in the light scheme and in the dark. */
const PALETTE = [
  ["paper", "#fffdf8", "#1a1814"],
  ["ink", "#211d14", "#f4efe2"],
  ["butter", "#a86a00", "#ffc940"],
  ["alarm", "#b3261e", "#ff8a80"],
  ["key-edge", "#b5ae9f", "#12110e"],
  ...HUES.map((hue) => [`hue-${hue}`, `oklch(0.52 0.15 ${hue})`, `oklch(0.8 0.13 ${hue})`]),
];

const palette = (pick: (light: string, dark: string) => string) =>
  unsafeCSS(`:host { ${PALETTE.map(([name, light, dark]) => `--${name}: ${pick(light, dark)};`).join("")} }`);

/** What every element has: its colours, from the custom properties or else for the light or dark scheme, and its controls. */
export const theme = css`
  ${palette((light) => light)}
  @media (prefers-color-scheme: dark) {
    ${palette((_, dark) => dark)}
  }
  /* A custom property accepts a function that the browser lacks, so an earlier declaration is no fallback by itself. */
  @supports (color: light-dark(white, black)) {
    ${palette((light, dark) => `light-dark(${light}, ${dark})`)}
  }
  :host {
    --background: var(--bt-background, var(--paper));
    --text: var(--bt-text, var(--ink));
    --accent: var(--bt-accent, var(--butter));
    --quiet: color-mix(in srgb, var(--text) 72%, var(--background));
    --line: color-mix(in srgb, var(--text) 13%, var(--background));
    --well: color-mix(in srgb, var(--text) 7%, var(--background));
    color-scheme: light dark;
    display: block;
    box-sizing: border-box;
    border-radius: 10px;
    background: var(--background);
    color: var(--text);
    font:
      13px/1.4 system-ui,
      sans-serif;
  }
  :host([hidden]) {
    display: none;
  }
  * {
    box-sizing: border-box;
  }
  p,
  ul {
    margin: 0;
    padding: 0;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  [role="alert"] {
    color: var(--alarm);
    overflow-wrap: anywhere;
  }
  [part~="button"],
  input,
  select,
  textarea {
    min-width: 0;
    min-height: 34px;
    padding: 0 9px;
    border: 1px solid var(--line);
    border-radius: 7px;
    background: var(--well);
    color: inherit;
    font: inherit;
  }
  [part~="button"] {
    cursor: pointer;
  }
  [part~="button"]:hover {
    border-color: var(--accent);
  }
  :disabled,
  [part~="button"][aria-disabled="true"] {
    opacity: 0.5;
    cursor: default;
  }
  [part~="toolbar"] {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    align-items: center;
    padding: 8px 10px;
  }
`;
