/**
 * A design in a link: `?path=/story/lab--designer&design=v3_elliptic_lowpass_6_1000_1_0_1_60_butterworth_0_auto_1`.
 * Links are kept by users, so a new field needs a new version, and the old ones must still be read.
 */
import { checkValue, holds, initialValues, type Control, type Value, type Values } from "../../controls/controls.js";
import { SETTING_CONTROLS } from "../filter-page.js";

const VERSION_1 = ["family", "type", "order", "frequency", "Q", "gain", "ripple", "attenuation"];
const VERSION_2 = [...VERSION_1, "shelfFamily", "drive", "oversample"];
const VERSION_3 = [...VERSION_2, "shelfQ"];
const VERSIONS = new Map([
  ["v1", VERSION_1],
  ["v2", VERSION_2],
  ["v3", VERSION_3],
]);

const controlOf = (name: string) => SETTING_CONTROLS.find((control) => control.name === name) as Control;

export function linkTo(values: Values): string {
  const design = ["v3", ...VERSION_3.map((name) => values[name])].join("_");
  return new URL(`./?path=/story/lab--designer&design=${design}`, location.href).href;
}

function readField(control: Control, text = ""): Value {
  const number = text.trim() === "" ? NaN : Number(text);
  const fits = "min" in control && holds(control, number) && (control.name !== "order" || Number.isInteger(number));
  return checkValue(control, fits ? number : text, `This link's design was not opened: ${control.name}`);
}

export function readLink(design: string): Values {
  const [version, ...fields] = design.split("_");
  const names = VERSIONS.get(version);
  if (!names) throw new Error(`This link's design was not opened: its version must be v1, v2 or v3; got “${version}”.`);
  const read = names.map((name, i) => [name, readField(controlOf(name), fields[i])]);
  return { ...initialValues(SETTING_CONTROLS), ...Object.fromEntries(read) };
}
