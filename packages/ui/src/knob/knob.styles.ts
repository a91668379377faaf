import { css } from "lit";

export const knobStyles = css`
  :host {
    position: relative;
    display: inline-block;
    width: 84px;
    min-width: min-content;
    padding: 6px;
    text-align: center;
    vertical-align: top;
    user-select: none;
    -webkit-user-select: none;
  }
  [part="dial"] {
    border-radius: 50%;
    cursor: grab;
    touch-action: pan-y;
  }
  [aria-readonly="true"],
  [aria-disabled="true"] {
    cursor: default;
  }
  [aria-disabled="true"] {
    opacity: 0.5;
  }
  svg {
    display: block;
    width: 100%;
    aspect-ratio: 10 / 9;
    contain: strict;
    fill: none;
    stroke-linecap: round;
    stroke-width: 8;
  }
  .cap {
    fill: var(--well);
  }
  [part="track"] {
    stroke: var(--line);
  }
  [part="arc"] {
    stroke: var(--accent);
  }
  [part="range"] {
    stroke: var(--hue-240);
    stroke-width: 5;
  }
  [part="pointer"],
  [part="modulation"] {
    stroke: var(--text);
    stroke-width: 6;
  }
  [part="label"],
  [part="value"] {
    contain: inline-size;
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  [part="label"] {
    color: var(--quiet);
  }
  [part="value"] {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
    cursor: text;
  }
  input {
    display: block;
    width: 100%;
    height: 1.4em;
    min-height: 0;
    padding: 0;
    border-radius: 4px;
    text-align: center;
    user-select: text;
    -webkit-user-select: text;
  }
  .foot {
    position: relative;
  }
  [part="midi"] {
    position: absolute;
    bottom: 100%;
    left: 50%;
    padding: 0 3px;
    white-space: nowrap;
    translate: -50%;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--background);
    color: var(--quiet);
    font: 10px system-ui;
    cursor: pointer;
  }
  [part="midi"].on {
    border-color: var(--accent);
    color: var(--text);
  }
  :host(:not(:focus-within)) [part="midi"]:not(.on) {
    display: none;
  }
  p:only-child {
    min-width: 200px;
  }
  [role="status"] {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
`;
