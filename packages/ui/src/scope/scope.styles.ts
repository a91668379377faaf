import { css } from "lit";

export const scopeStyles = css`
  :host {
    width: 100%;
    height: 140px;
    container-type: size;
  }
  .scope {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    gap: 6px;
    height: 100%;
    padding: 10px;
  }
  svg {
    width: 100%;
    height: 100%;
    contain: strict;
    fill: none;
  }
  path {
    vector-effect: non-scaling-stroke;
    stroke-linejoin: round;
  }
  [part="grid"] {
    stroke: var(--line);
  }
  [part="wave"] {
    stroke: var(--accent);
    stroke-width: 2;
  }
  [part="meter"] {
    display: flex;
    gap: 8px;
    align-items: center;
    color: var(--quiet);
    font-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  .track {
    flex: 1;
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--line);
  }
  [part="level"] {
    height: 100%;
    background: var(--accent);
    transform-origin: left;
  }
  .reading {
    flex: none;
    width: 11em;
    text-align: right;
    white-space: nowrap;
    contain: content;
  }
  .clipping {
    --accent: var(--alarm);
    color: var(--alarm);
    font-weight: 700;
  }
  @container (width < 220px) or (height < 80px) {
    .scope {
      gap: 2px;
      padding: 2px;
    }
    .reading {
      display: none;
    }
  }
`;
