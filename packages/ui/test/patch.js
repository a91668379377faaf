/** A small patch with a bypass around its filter, two kinds of modulation, a module that leads nowhere, and controls. */
export const PATCH = {
  modules: {
    saw: { kind: "oscillator", type: "sawtooth" },
    filter: { kind: "filter", family: "ladder", frequency: 400 },
    sweep: { kind: "envelope" },
    spare: { kind: "noise" },
  },
  cables: {
    "saw -> filter": 1,
    "filter -> output": 0.2,
    "saw -> output": 0.05,
    "sweep * velocity -> filter.detune": 1200,
  },
  controls: [{ label: "Brightness", option: "modules.filter.frequency", min: 80, max: 8000 }],
};
