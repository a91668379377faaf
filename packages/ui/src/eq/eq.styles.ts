import { css } from "lit";

export const eqStyles = css`
  :host {
    width: 100%;
  }
  .editor {
    display: flex;
    flex-direction: column;
    height: 100%;
    container-type: inline-size;
  }
  .frame {
    flex: 1 0 var(--bt-plot-height, 240px);
  }
  label {
    display: flex;
    gap: 5px;
    align-items: center;
    min-width: 0;
  }
  label > span {
    order: 1;
    color: var(--quiet);
  }
  input[type="number"] {
    padding-inline: 6px;
    appearance: textfield;
  }
  input::-webkit-inner-spin-button {
    display: none;
  }
  label > :is(input[type="number"], select) {
    flex: 1;
    width: 100%;
  }
  [part="toolbar"] > label {
    width: 160px;
    margin-left: auto;
    white-space: nowrap;
  }
  [part="bands"] {
    max-height: 280px;
    overflow-y: auto;
    list-style: none;
  }
  [part~="band"] {
    display: grid;
    grid-template-columns: 34px 1.4fr 1.2fr 1fr 1fr auto 34px;
    gap: 4px 10px;
    padding: 4px 10px;
  }
  [part~="selected-band"] {
    background: color-mix(in srgb, var(--colour) 12%, var(--background));
  }
  [part~="band"] > .choice span {
    display: none;
  }
  .number {
    height: 34px;
    padding: 0;
    border: 5px solid transparent;
    border-radius: 50%;
    background: var(--colour) padding-box;
    color: var(--background);
    font: inherit;
    font-weight: 700;
    cursor: pointer;
  }
  .on input {
    width: 18px;
    accent-color: var(--colour);
  }
  .more {
    display: flex;
    flex-wrap: wrap;
    grid-column: 2 / -1;
    gap: 4px 14px;
  }
  .more > label > select {
    flex: none;
    width: auto;
  }
  summary {
    padding: 9px 12px;
    cursor: pointer;
  }
  textarea {
    flex: 1 1 100%;
    padding-block: 6px;
    resize: vertical;
  }
  p:not(:empty) {
    padding: 0 12px 8px;
    overflow-wrap: anywhere;
  }
  /* Two rows for each band: what it is, and then its three numbers across the whole width. */
  @container (width < 560px) {
    [part~="band"] {
      display: flex;
      flex-wrap: wrap;
      gap: 4px 8px;
    }
    [part~="band"] > .choice {
      flex: 1 0 calc(100% - 140px);
    }
    .number,
    .remove {
      width: 34px;
    }
    .on {
      width: 44px;
    }
    [part~="band"] > .typed {
      flex: 1 0 25%;
      order: 1;
    }
    .more {
      width: 100%;
      order: 2;
    }
  }
`;
