/** What the pages of the elements that show a Filter share. */
import { Filter, type FilterOptions } from "buttertone";
import { without, type Values } from "../../controls/controls.js";
import { frequency, resonance, source } from "../../controls/filter-controls.js";
import { playThrough, program } from "../../controls/to-code.js";
import { effectRig } from "../../stage/effect.js";
import { inPage } from "../../stage/in-page.js";
import type { Instrument, StageAccess } from "../../stage/instrument.js";
import { story } from "../../stage/story.js";
import { withElement } from "./element-code.js";

export const FILTER_CONTROLS = [frequency({ value: 800 }), resonance({ value: 4 }), source({ value: "sawtooth" })];

export const filterOf = ({ run }: StageAccess) => run?.rig.curves()[0].node as Filter | undefined;

const create = (options: Partial<FilterOptions>) => new Filter(options);
const filterProgram = (values: Values) =>
  program("Filter", "filter", without(values, "source"), playThrough("filter", values.source));

/** Its `properties` are the element's, as code. */
type FilterPage = Partial<Instrument> & { blurb: string; properties: Record<string, string> };

export const filterStory = (tag: string, { properties, ...page }: FilterPage) =>
  story({
    title: `<${tag}>`,
    controls: FILTER_CONTROLS,
    launch: inPage((values) => effectRig({ create }, values)),
    code: (values) => withElement(filterProgram(values), tag, properties),
    ...page,
  });
