/** The ModularSynth of the manual. */
export const EXAMPLE = {
  modules: {
    saw: { kind: "oscillator", type: "sawtooth", count: 3, spread: 20 },
    sweep: { kind: "envelope", attack: 0.3, decay: 1, sustain: 0.2 },
    wobble: { kind: "lfo", frequency: "8n" },
    filter: { kind: "filter", family: "ladder", rolloff: -24, frequency: 400, Q: 6 },
  },
  cables: {
    "saw -> filter": 1,
    "filter -> output": 1,
    "sweep * velocity -> filter.detune": 3600,
    "wobble -> filter.detune": 600,
  },
  envelope: { attack: 0.01, release: 1 },
};

/** An envelope that is open for just as long as its key is held. */
export const GATE = { attack: 0, decay: 0, sustain: 1, release: 0.001 };

/** A patch whose every note is a constant, so that a sample of its output reads a value off. */
export function meter(value = 1) {
  return { modules: { level: { kind: "signal", value } }, cables: { "level -> output": 1 }, envelope: GATE };
}
