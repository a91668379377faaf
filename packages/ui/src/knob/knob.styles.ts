import { css } from "lit";

export const knobStyles = css`
  :host {
    display: inline-block;
    width: 84px;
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
  [part="pointer"],
  [part="modulation"] {
    stroke: var(--text);
    stroke-width: 6;
  }
  [part="label"],
  [part="value"] {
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
  }
`;
