/** The voice engine in Node, through an hour of 50 notes a second. */
import { CHUNK, createBlock } from "@buttertone/core/process";
import { createSynth } from "./engine.js";
import { voicePatch } from "./modular-voice.js";
import { printTable } from "./race.js";
import { RATE } from "./sound.js";

export async function benchHour(): Promise<void> {
  const synth = createSynth({ ...voicePatch(), envelope: { release: 0.1 } }, 8);
  const block = { ...createBlock(), frames: CHUNK };
  const minutes = [5, 20, 40, 60];
  let [frame, note] = [0, 0];
  const kilobytes = minutes.map((minute) => {
    for (; frame < 60 * minute * RATE; frame += CHUNK) {
      for (; note / 50 < frame / RATE + 0.1; note++) {
        const key = 40 + ((7 * note) % 48);
        synth.schedule({
          kind: "attack",
          time: note / 50,
          id: note,
          frequency: 8.176 * 2 ** (key / 12),
          velocity: 1,
          duration: 0.1,
        });
      }
      if (!synth.process(block, frame, false)) throw new Error(`The synth fell silent at frame ${frame}.`);
    }
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1000;
  });
  const growth = kilobytes.map((size) => (size - kilobytes[0]).toFixed(0));
  printTable("Memory of a synth", ["Minutes of notes", ...minutes.map(String)], [["Growth in kB", ...growth]]);
}
