import { css } from "lit";

export const selectStyles = css`
  :host {
    display: inline-block;
    max-width: 100%;
    padding: 6px;
    vertical-align: top;
  }
  label {
    display: grid;
    gap: 3px;
  }
  [part="label"] {
    color: var(--quiet);
  }
  select,
  input {
    cursor: pointer;
  }
  option {
    background: var(--background);
  }
  input {
    width: 46px;
    min-height: 26px;
    margin: 4px 0;
    border-color: var(--quiet);
    border-radius: 13px;
    background: radial-gradient(var(--quiet) 8px, transparent 9px) left / 24px 24px no-repeat var(--well);
    appearance: none;
  }
  input:checked {
    border-color: var(--accent);
    background: radial-gradient(var(--background) 8px, transparent 9px) right / 24px 24px no-repeat var(--accent);
  }
  @media (forced-colors: active) {
    input {
      appearance: auto;
    }
  }
`;
