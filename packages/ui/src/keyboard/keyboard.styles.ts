import { css } from "lit";

export const keyboardStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    width: 100%;
    height: 160px;
  }
  [role="status"] {
    flex: 1;
    min-width: 0;
    color: var(--quiet);
    font-size: 12px;
    line-height: 1.2;
  }
  [part="toolbar"] {
    flex-wrap: nowrap;
  }
  [part="button"] {
    flex: none;
    min-width: 36px;
  }
  [role="alert"] {
    padding: 0 10px 6px;
  }
  [part="keys"] {
    position: relative;
    flex: 1;
    margin: 0 10px 10px;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  [part~="key"] {
    position: absolute;
    top: 0;
    display: grid;
    align-content: end;
    height: 100%;
    padding: 0 0 4px;
    overflow: hidden;
    border: 1px solid var(--key-edge);
    border-radius: 0 0 5px 5px;
    outline-offset: -4px;
    outline-color: #a86a00;
    background: #f8f4e9;
    color: #5a5342;
    font: inherit;
    font-size: 11px;
    cursor: pointer;
  }
  [part~="key"]::after {
    content: attr(data-letter);
  }
  [part~="black-key"] {
    z-index: 1;
    height: 60%;
    border-color: #12110e;
    outline-color: #ffc940;
    background: #2e2b24;
    color: #d9d3c4;
  }
  [part~="pressed-key"] {
    background: var(--accent);
    color: var(--background);
  }
`;
