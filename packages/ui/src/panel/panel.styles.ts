import { css } from "lit";

export const panelStyles = css`
  :host {
    width: 100%;
  }
  .panel {
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: inherit;
    outline: none;
    container-type: inline-size;
  }
  bt-knob,
  bt-select,
  bt-envelope,
  [part="screen"] {
    border-radius: 0;
    background: none;
    color-scheme: inherit;
  }

  [part="header"],
  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    align-items: center;
  }
  [part="header"] {
    gap: 8px 16px;
    padding: 10px 14px;
    border-bottom: 2px solid var(--accent);
    background: var(--well);
  }
  [part="title"] {
    font-size: 17px;
    overflow-wrap: anywhere;
  }
  [part="presets"] {
    flex: 1 1 130px;
    width: 0;
    max-width: 280px;
  }
  [part="header"] :is(button, select) {
    background: var(--background);
  }
  [part="header"] [aria-pressed="true"] {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--accent) 25%, var(--background));
  }
  .tools {
    margin-left: auto;
  }
  p:not(:empty) {
    padding: 8px 14px;
    border-bottom: 1px solid var(--line);
  }

  /* One plate, with a line between its sections. The lines at its edges are cut off. */
  .sections {
    display: flex;
    flex-wrap: wrap;
    margin: 0 -1px -1px 0;
  }
  .sections > * {
    min-width: 0;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
  }
  .sections > [part="screen"] {
    flex: 30 1 420px;
    height: auto;
    min-height: 180px;
    background: color-mix(in srgb, var(--well) 45%, var(--background));
  }
  /* In a flex box with no height of its own, the plot takes itself to be too low for its axes. */
  bt-response {
    display: grid;
    grid: minmax(160px, 1fr) / 100%;
  }
  .sections > bt-scope[part] {
    flex-basis: 260px;
  }
  .sections > bt-eq[part] {
    flex-basis: 100%;
    background: none;
  }
  bt-eq::part(history-button),
  bt-envelope::part(values),
  .titled::part(label) {
    display: none;
  }
  [part="section"] {
    display: flex;
    flex-direction: column;
    padding: 4px 8px 8px;
  }
  [part="heading"] {
    display: flex;
    flex-wrap: wrap;
    gap: 0 8px;
    align-items: center;
    justify-content: end;
    min-height: 30px;
    padding-left: 6px;
    color: var(--quiet);
    font-size: 11px;
    white-space: nowrap;
  }
  [part="heading"]::before {
    flex: none;
    width: 3px;
    height: 12px;
    border-radius: 2px;
    background: var(--colour);
    content: "";
  }
  [part="heading"] b {
    overflow: hidden;
    color: var(--text);
    letter-spacing: 0.08em;
    text-overflow: ellipsis;
    text-transform: uppercase;
  }
  [part="heading"] span {
    margin-right: auto;
  }
  [part="heading"] bt-select {
    padding: 0 4px;
    font-size: inherit;
  }
  [part="heading"] ::part(label) {
    align-self: center;
  }
  [part="heading"] ::part(switch) {
    grid-area: 1 / 2;
    margin: 0 -6px 0 -4px;
    scale: 0.7;
  }
  .more {
    min-height: 28px;
    padding: 0 6px;
    border: 0 solid var(--line);
    background: none;
    color: var(--quiet);
    font: inherit;
    outline-offset: -2px;
    cursor: pointer;
  }
  .more:hover {
    color: var(--text);
  }
  .more::after {
    display: inline-block;
    width: 4px;
    height: 4px;
    margin: 0 0 2px 7px;
    border: solid;
    border-width: 0 1.5px 1.5px 0;
    rotate: 45deg;
    content: "";
  }
  .more[aria-expanded="true"]::after {
    margin-bottom: 0;
    rotate: 225deg;
  }
  .all {
    width: 100%;
    min-height: 34px;
    border-bottom-width: 1px;
  }

  .controls,
  .knobs {
    display: flex;
    flex: auto;
    flex-wrap: wrap;
    place-content: center;
    align-items: center;
  }
  .knobs {
    max-width: calc(var(--count) * 130px);
    align-items: start;
  }
  .choices {
    display: grid;
    grid: auto auto / auto-flow;
  }
  .controls > [hidden] {
    display: none;
  }
  bt-knob {
    flex: auto;
    width: clamp(80px, var(--letters) * 7.2px, 160px);
    max-width: 160px;
    padding: 4px 2px;
    font-size: 12px;
  }
  bt-knob::part(label) {
    white-space: pre;
  }
  bt-knob::part(dial) {
    width: var(--dial, 60px);
    margin: 2px auto 0;
  }
  .cables {
    width: 76%;
  }
  .cables .knobs {
    display: grid;
    grid: auto-flow / repeat(auto-fill, minmax(108px, 1fr));
    max-width: none;
  }
  .cables bt-knob {
    align-self: end;
    width: auto;
    font-size: 11px;
  }
  .cables bt-knob::part(label) {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  bt-select {
    padding: 1px 6px 3px;
    font-size: 12px;
  }
  bt-select::part(select) {
    min-height: 28px;
    padding: 0 4px;
  }
  bt-envelope {
    flex: 99 1 auto;
    width: 190px;
    height: 100px;
    padding: 0;
  }

  [part="flow"] {
    display: grid;
    flex: 10 1 var(--width);
    align-items: center;
    padding: 12px 4px 4px;
    overflow-x: auto;
    /* A shadow says that there is more to the right. The first layer scrolls along, and covers it at the end. */
    background:
      linear-gradient(to left, var(--background) 50%, transparent) right / 40px no-repeat local,
      linear-gradient(to left, #8888, transparent) right / 14px no-repeat;
    outline-offset: -2px;
  }
  svg {
    width: 100%;
    min-width: calc(0.75 * var(--width));
    max-width: calc(1.15 * var(--width));
    margin: auto;
    font-size: 11px;
    text-anchor: middle;
  }
  path,
  rect {
    fill: none;
    stroke: var(--colour);
    stroke-width: 1.3;
  }
  path {
    stroke-dasharray: 3 3;
  }
  circle {
    fill: var(--colour);
  }
  .audio path {
    stroke-dasharray: none;
    stroke-width: 2;
  }
  rect {
    fill: color-mix(in srgb, var(--colour) 10%, var(--background));
  }
  text {
    fill: var(--text);
  }
  .output rect {
    fill: var(--text);
    stroke: none;
  }
  .output text {
    fill: var(--background);
  }

  @container (width >= 520px) {
    .first bt-knob {
      --dial: 80px;
      min-width: 96px;
      font-size: 13px;
    }
  }
  @container (width < 520px) {
    .tools,
    .tools button {
      flex: auto;
    }
    .choices,
    .knobs {
      display: grid;
      flex: auto;
      max-width: 100%;
    }
    .choices {
      grid: auto-flow / repeat(auto-fit, minmax(120px, 1fr));
      width: calc(var(--count) * 125px);
      margin-bottom: 4px;
    }
    .knobs {
      grid: auto-flow / repeat(var(--columns), minmax(0, 1fr));
      width: calc(var(--count) * 76px);
    }
    bt-knob {
      width: auto;
      max-width: none;
      align-self: end;
    }
    bt-knob::part(label) {
      white-space: pre-line;
    }
  }
`;
