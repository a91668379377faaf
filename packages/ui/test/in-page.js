/** For the tests that run inside a page. */
import { onTestFinished } from "vitest";
import "../src/index.js";

/** A box on the page, of a phone's width, for the length of a test. */
export function boxWith(html = "", width = 360) {
  const box = document.body.appendChild(document.createElement("div"));
  box.style.width = `${width}px`;
  box.innerHTML = html;
  onTestFinished(() => box.remove());
  return box;
}

/** The first element of some HTML, once it is drawn. `events` gets its `input` and `change` events. */
export async function show(html, properties = {}, width = undefined) {
  const box = boxWith(html, width);
  const element = Object.assign(box.firstElementChild, properties);
  const events = [];
  for (const type of ["input", "change"]) box.addEventListener(type, ({ detail }) => events.push({ type, ...detail }));
  await element.updateComplete;
  return { element, events, box };
}

/** A node that is disposed of after the test. */
export function made(node) {
  onTestFinished(() => void node.dispose());
  return node;
}

export const part = (element, name) => element.shadowRoot.querySelector(`[part~=${name}]`);

/** Presses and lifts a key, and tells whether the browser may still act on it. */
export function press(target, key, options = {}) {
  const send = (type) =>
    target.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true, composed: true, cancelable: true, ...options }));
  return ["keydown", "keyup"].map(send)[0];
}
