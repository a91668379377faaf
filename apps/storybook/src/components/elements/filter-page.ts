/** What the pages of the elements that show a Filter share. */
import type { Filter } from "buttertone";
import type { Values } from "../../controls/controls.js";
import { frequency, resonance, source } from "../../controls/filter-controls.js";
import { playThrough, program } from "../../controls/to-code.js";
import { effectRig, optionsOf } from "../../stage/effect.js";
import { filterEffect } from "../../stage/filter-effect.js";
import { inPage } from "../../stage/in-page.js";
import type { StageAccess } from "../../stage/instrument.js";

export const filterPage = {
  controls: [frequency({ value: 800 }), resonance({ value: 4 }), source({ value: "sawtooth" })],
  launch: inPage((values) => effectRig(filterEffect, values)),
};

export const filterOf = ({ run }: StageAccess) => run?.rig.curves()[0].node as Filter | undefined;

export const filterProgram = (values: Values) =>
  program("Filter", "filter", optionsOf(filterEffect, values), playThrough("filter", values.source));
