import { css } from "lit";

export const plotStyles = css`
  .frame {
    position: relative;
    flex: 1;
    min-height: 0;
    container-type: size;
  }
  [part="plot"] {
    position: absolute;
    inset: 14px 14px 26px 42px;
    user-select: none;
    -webkit-user-select: none;
  }
  [part="plot"] > svg,
  .labels,
  .handles {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .curves {
    contain: strict;
  }
  path {
    vector-effect: non-scaling-stroke;
    stroke-linejoin: round;
  }
  [part="grid"] {
    stroke: var(--line);
  }
  [part="spectrum"] {
    fill: var(--text);
    fill-opacity: 0.13;
    stroke: var(--text);
    stroke-opacity: 0.35;
  }
  [part~="curve"] {
    fill: var(--colour);
    fill-opacity: 0.03;
    stroke: var(--colour);
    stroke-width: 1.5;
  }
  [part~="main-curve"] {
    fill-opacity: 0.1;
    stroke-width: 2.5;
  }
  .labels span {
    position: absolute;
    color: var(--quiet);
    font-size: 11px;
    white-space: nowrap;
  }
  .hz {
    top: calc(100% + 4px);
    translate: -50% 0;
  }
  .gain {
    right: calc(100% + 6px);
    translate: 0 -50%;
  }
  .level {
    right: 4px;
    translate: 0 -50%;
  }
  [part="legend"] {
    display: flex;
    flex-wrap: wrap;
    gap: 0 14px;
    padding: 0 14px 8px 42px;
    font-size: 12px;
    list-style: none;
  }
  [part="legend"] li::before {
    display: inline-block;
    width: 12px;
    height: 3px;
    margin-right: 6px;
    background: var(--colour);
    vertical-align: middle;
    content: "";
  }
  .handles {
    touch-action: manipulation;
  }
  [part~="handle"] {
    position: absolute;
    display: grid;
    place-items: center;
    width: 44px;
    height: 44px;
    border-radius: 50%;
    background: radial-gradient(var(--colour) 10px, transparent 11px);
    color: var(--background);
    font-size: 12px;
    font-weight: 700;
    cursor: grab;
    translate: -50% -50%;
    touch-action: pan-y;
  }
  [part~="selected-handle"] {
    z-index: 1;
    background: radial-gradient(
      var(--colour) 10px,
      color-mix(in srgb, var(--colour) 28%, transparent) 11px 17px,
      transparent 18px
    );
  }
  [part~="handle"].bypassed {
    filter: grayscale(1);
  }
  @container (width < 560px) {
    .minor,
    .level {
      display: none;
    }
  }
  @container (width < 220px) or (height < 110px) {
    [part="plot"] {
      inset: 0;
    }
    .labels,
    [part="grid"] {
      display: none;
    }
  }
`;
