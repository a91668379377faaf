import { holds, initialValues } from "../controls/controls.js";
import { fieldsOf, readControls, writeControls, type Keeping } from "../storage/keeping.js";
import { addKnobs, readKnobs } from "./knobs.js";
import { isOriginal, type PatchPage } from "./patch-page.js";

/**
 * A patch's work is `{ knobs, code }`. There is no `code` while that is the original, and a knob that is not at its first
 * value overrides the number in the code.
 */
export function patchKeeping(page: PatchPage, link?: Keeping["link"]): Keeping {
  const { name, source, knobs } = page;
  return {
    page: `patch/${name}`,
    noun: "patch",
    link,
    write(values) {
      const code = String(values.code);
      const inCode = readKnobs(knobs, code);
      const isPlain = isOriginal(page, code) && knobs.every((knob) => holds(knob, inCode[knob.name]));
      return isPlain ? { knobs: writeControls(knobs, inCode) } : { knobs: initialValues(knobs), code };
    },
    read(work) {
      const { knobs: stored, code: written = source } = fieldsOf(work);
      if (typeof written !== "string") throw new Error("its code is not text.");
      const values = readControls(knobs, stored);
      const moved = knobs.filter((knob) => values[knob.name] !== knob.value);
      const code = addKnobs(moved, written, values);
      return { ...values, ...readKnobs(knobs, code), code };
    },
  };
}
