import type { Meta } from "@storybook/web-components-vite";
import { html } from "lit";
import "./manual-page.js";

export default { title: "Manual" } satisfies Meta;

// An export's name makes its story's id, and so must be the page's `nameOf`.
const page = (path: string) => ({ render: () => html`<manual-page path=${path}></manual-page>` });

export const Overview = page("README.md");
export const Tutorial = page("docs/tutorial.md");
export const QuickStart = { ...page("docs/quick-start.md"), name: "Quick start" };
export const Recipes = page("docs/recipes.md");
export const FromTone = { ...page("docs/from-tone.md"), name: "Coming from Tone" };
export const Nodes = { ...page("docs/nodes.md"), name: "The nodes" };
export const Filters = page("docs/filters.md");
export const Effects = page("docs/effects.md");
export const Eq = { ...page("docs/eq.md"), name: "EQs and crossovers" };
export const Mix = { ...page("docs/mix.md"), name: "For the mix" };
export const Synths = page("docs/synths.md");
export const Modular = { ...page("docs/modular.md"), name: "ModularSynth" };
export const Elements = page("docs/elements.md");
export const Panels = page("docs/panels.md");
export const Choosing = { ...page("docs/choosing.md"), name: "Choosing a filter" };
export const Presets = { ...page("docs/presets.md"), name: "EQ presets" };
export const Rx = { ...page("docs/rx.md"), name: "Streams" };
export const WebAudio = { ...page("docs/web-audio.md"), name: "Plain Web Audio" };
export const Core = page("docs/core.md");
export const Catalogue = { ...page("docs/catalogue.md"), name: "The catalogue" };
export const Limits = page("docs/limits.md");
export const Troubleshooting = page("docs/troubleshooting.md");
export const Performance = page("docs/performance.md");
export const Maths = { ...page("docs/maths.md"), name: "The maths" };
export const Upgrading = page("CHANGELOG.md");
export const Contributing = page("docs/contributing.md");
export const Api = { ...page("docs/api/README.md"), name: "API reference" };
export const ApiButtertone = { ...page("docs/api/buttertone.md"), name: "API: buttertone" };
export const ApiButtertoneTone = { ...page("docs/api/buttertone.tone.md"), name: "API: tone" };
export const ApiButtertonePatches = { ...page("docs/api/buttertone.patches.md"), name: "API: patches" };
export const ApiButtertoneUi = { ...page("docs/api/buttertone.ui.md"), name: "API: ui" };
export const ApiButtertoneRx = { ...page("docs/api/buttertone.rx.md"), name: "API: rx" };
export const ApiButtertoneWebAudio = { ...page("docs/api/buttertone.web-audio.md"), name: "API: web-audio" };
export const ApiButtertoneCore = { ...page("docs/api/buttertone.core.md"), name: "API: core" };
