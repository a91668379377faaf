const CHORDS = ["A2 E3 C4 G4", "F2 C3 A3 E4", "C3 G3 B3 E4", "G2 D3 B3 D4"].map((chord) => chord.split(" "));
const MELODY = ["A3", "C4", "E4", "G4", "E4", null, "D4", "E4", "F3", "A3", "C4", "E4", "D4", null, "B3", "G3"];
const BASS = ["A1", "A1", "A2", "A1", null, "C2", "E2", "G2"];

/** What Play plays, and the keys that suit it. A step is a note, a chord or a rest, and the times are in seconds. */
export const PHRASES = {
  chords: { steps: CHORDS, interval: 2, length: 1.7, keys: { from: "C3", to: "C5" } },
  melody: { steps: MELODY, interval: 0.25, length: 0.22, keys: { from: "C3", to: "C5" } },
  "bass line": { steps: BASS, interval: 0.25, length: 0.2, keys: { from: "C1", to: "C3" } },
  none: { steps: [null], interval: 1, length: 1, keys: { from: "C3", to: "C5" } },
};

export type PhraseName = keyof typeof PHRASES;

export const PHRASE = { name: "phrase", label: "Phrase", options: Object.keys(PHRASES), value: "chords", minor: true };

export function phraseFor(preset: string): PhraseName {
  if (/bass|acid/i.test(preset)) return "bass line";
  return /lead|flute|vowel|harp|pluck|marimba|bells|kick|snare|hat/i.test(preset) ? "melody" : "chords";
}
