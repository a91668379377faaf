import * as Switched from "buttertone/tone";
import * as Tone from "tone";
import { createSwitch } from "../../audio/switch.js";
import { frequency } from "../../controls/filter-controls.js";
import { inPage } from "../../stage/in-page.js";
import type { Instrument } from "../../stage/instrument.js";
import { toCode } from "../../controls/to-code.js";

const LIBRARIES = { tone: Tone, "buttertone/tone": Switched };
const IMPORTS = Object.keys(LIBRARIES);
const VOICE = { volume: -20, oscillator: { type: "triangle" as const }, envelope: { release: 0.3 } };
const CHORD = ["A2", "E3", "C4"];

/** Nothing in it knows which library it has. */
function patch(
  { Filter, MonoSynth, PolySynth }: Pick<typeof Tone, "Filter" | "MonoSynth" | "PolySynth">,
  cutoff: number,
) {
  const filter = new Filter({ frequency: cutoff, rolloff: -24, Q: 3 });
  const synth = new PolySynth(MonoSynth, structuredClone(VOICE)).connect(filter);
  synth.triggerAttack(CHORD);
  return { filter, synth };
}

export const oneImport: Instrument = {
  title: "A/B: one import",
  blurb:
    "One patch that was written for Tone, played through either import. The sound is the same. Move the cutoff quickly: only Tone's own filter crackles.",
  range: [-60, 24],
  controls: [
    { name: "import", label: "Import from", options: IMPORTS, value: "buttertone/tone" },
    frequency({ label: "Cutoff", min: 80, max: 4000, value: 600 }),
  ],
  launch: inPage((values) => {
    const sides = Object.values(LIBRARIES).map((library) => patch(library, Number(values.frequency)));
    const filters = sides.map(({ filter }) => filter);
    const selector = createSwitch(filters, Tone.getDestination(), IMPORTS.indexOf(String(values.import)));
    return {
      curves: () => [{ node: filters[1] }],
      set(changes) {
        if (changes.frequency) for (const filter of filters) filter.frequency.value = Number(changes.frequency);
        if (changes.import) selector.hear((i) => IMPORTS[i] === changes.import);
      },
      dispose: () => [...sides.map(({ synth }) => synth), ...filters, selector].forEach((node) => node.dispose()),
    };
  }),
  code: (values) => `import * as Tone from "${values.import}";

const filter = new Tone.Filter({ frequency: ${values.frequency}, rolloff: -24, Q: 3 }).toDestination();
const synth = new Tone.PolySynth(Tone.MonoSynth, ${toCode(VOICE)}).connect(filter);
synth.triggerAttack(${toCode(CHORD)});

addEventListener("click", Tone.start);
`,
};
