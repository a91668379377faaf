import { design } from "buttertone/core";
import { html, nothing } from "lit";
import { SAMPLE_RATE } from "../../audio/sample-rate.js";
import type { Values } from "../../controls/controls.js";
import type { Instrument } from "../../stage/instrument.js";
import { playThrough, program, toCode } from "../../controls/to-code.js";
import { readControls, writeControls } from "../../storage/keeping.js";
import { keptAs } from "../../storage/kept-work.js";
import { messageView } from "../../ui/message.js";
import { filterPage, settingsOf } from "../filter-page.js";
import { coreSpec, nodeOptions } from "../spec.js";
import "./analysis.js";
import "./designer.css";
import { linkTo, readLink } from "./link.js";

const OVERSAMPLED = `This filter is oversampled. For sections that run at ${SAMPLE_RATE / 1000} kHz, set Oversample to none.`;

function extras(values: Values) {
  const settings = settingsOf(values);
  const spec = coreSpec(settings, SAMPLE_RATE);
  const link = html`
    <div class="card bar share">
      <label>Link <input readonly .value=${linkTo(values)} /></label>
      <copy-button .text=${linkTo(values)} label="Copy link"></copy-button>
    </div>
  `;
  const node = html`<code-block
    heading="For Tone.js"
    .code=${program("Filter", "filter", nodeOptions(settings), playThrough("filter", values.source))}
  ></code-block>`;
  try {
    const designed = design(spec);
    const core = `import { design } from "buttertone/core";\n\nconst { sos, sampleRate } = design(${toCode(spec)});`;
    return html`
      <design-analysis .design=${designed}></design-analysis>
      ${link}
      <div class="pair">${node}<code-block heading="For any program" .code=${core}></code-block></div>
      <code-block
        heading="Second-order sections at ${designed.sampleRate / 1000} kHz: b0, b1, b2, 1, a1, a2"
        .code=${toCode(designed.sos)}
      ></code-block>
      ${designed.sampleRate === SAMPLE_RATE ? nothing : html`<p class="quiet">${OVERSAMPLED}</p>`}
    `;
  } catch (error) {
    return html`${messageView({ text: (error as Error).message, isFault: true })}${link}${node}`;
  }
}

export const designer: Instrument = {
  ...filterPage,
  title: "Designer",
  blurb:
    "Choose a family, type and order, and drag the handle. Listen to the filter, see its phase, delay and poles, and copy its code.",
  range: [-84, 24],
  keeper: keptAs({
    page: "designer",
    noun: "design",
    write: (values) => writeControls(filterPage.controls, values),
    read: (work) => readControls(filterPage.controls, work),
    link: { parameter: "design", read: readLink },
  }),
  extras,
};
