/**
 * A design in a link: `?path=/story/lab--designer&design=v1_elliptic_lowpass_6_1000_1_0_1_60`.
 * Links are kept by users, so a new field needs a new version, and this one must still be read.
 */
import type { Control, Value, Values } from "../../stage/controls.js";
import { SETTING_CONTROLS } from "../filter-page.js";

const VERSION_1 = ["family", "type", "order", "frequency", "Q", "gain", "ripple", "attenuation"];

export function linkTo(values: Values): string {
  const design = ["v1", ...VERSION_1.map((name) => values[name])].join("_");
  return new URL(`./?path=/story/lab--designer&design=${design}`, location.href).href;
}

function readField(control: Control, text = ""): Value {
  const number = text.trim() === "" ? NaN : Number(text);
  if ("options" in control) {
    if (control.options.includes(text)) return text;
  } else if (number >= control.min && number <= control.max && (control.name !== "order" || Number.isInteger(number))) {
    return number;
  }
  const allowed =
    "options" in control ? `one of ${control.options.join(", ")}` : `from ${control.min} to ${control.max}`;
  throw new Error(`This link's design was not opened: ${control.name} must be ${allowed}; got “${text}”.`);
}

/** The design in the page's link, if it has one. */
export function readLink(): Values {
  const design = new URLSearchParams(location.search).get("design");
  if (design === null) return {};
  const [version, ...fields] = design.split("_");
  if (version !== "v1") throw new Error(`This link's design was not opened: its version must be v1; got “${version}”.`);
  const controlOf = (name: string) => SETTING_CONTROLS.find((control) => control.name === name) as Control;
  return Object.fromEntries(VERSION_1.map((name, i) => [name, readField(controlOf(name), fields[i])]));
}
