import { css } from "lit";

export const envelopeStyles = css`
  :host {
    height: 140px;
    padding: 6px;
    user-select: none;
    -webkit-user-select: none;
  }
  [role="group"] {
    display: flex;
    flex-direction: column;
    height: 100%;
    color: var(--quiet);
  }
  [part="plot"] {
    position: relative;
    flex: 1;
    contain: size layout;
    margin: 10px;
    border-bottom: 1px solid var(--line);
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    overflow: visible;
  }
  [part="fill"] {
    fill: var(--accent);
    fill-opacity: 0.12;
  }
  [part="curve"] {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  [part="handle"],
  [part="note"] {
    position: absolute;
    width: 32px;
    height: 32px;
    border-radius: 50%;
    background: radial-gradient(var(--background) 3.5px, var(--accent) 4.5px 6px, transparent 7px);
    cursor: grab;
    translate: -50% -50%;
    touch-action: pan-y;
  }
  [part="note"] {
    width: 8px;
    height: 8px;
    background: var(--text);
    pointer-events: none;
  }
  [part="values"] {
    display: flex;
    justify-content: space-around;
    font-size: 12px;
    white-space: nowrap;
  }
  b {
    color: var(--text);
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
`;
