import { css } from "lit";

/** What every element has: its colours, from the custom properties or else for the light or dark scheme, and its controls. */
export const theme = css`
  :host {
    --background: var(--bt-background, light-dark(#fffdf8, #1a1814));
    --text: var(--bt-text, light-dark(#211d14, #f4efe2));
    --accent: var(--bt-accent, light-dark(#a86a00, #ffc940));
    --quiet: color-mix(in srgb, var(--text) 72%, var(--background));
    --line: color-mix(in srgb, var(--text) 13%, var(--background));
    --well: color-mix(in srgb, var(--text) 7%, var(--background));
    --alarm: light-dark(#b3261e, #ff8a80);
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
