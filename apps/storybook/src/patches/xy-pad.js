import * as Tone from "tone";
import { map } from "rxjs";
import { Filter } from "buttertone";
import { fromPointer, mapRange, modulate } from "buttertone/rx";

export const filter = new Filter({ frequency: 900, rolloff: -24, Q: 3 }).toDestination();
for (const frequency of ["E2", "B2", "F#3", "G3"]) {
  new Tone.FatOscillator({ frequency, type: "sawtooth", volume: -22 }).connect(filter).start();
}

// The whole page is the pad.
Object.assign(document.documentElement.style, { height: "100%", touchAction: "none" });
const pointer = fromPointer(document.documentElement);
const [across, up] = [pointer.pipe(map(({ x }) => x)), pointer.pipe(map(({ y }) => y))];

modulate(filter.frequency, across.pipe(mapRange(20, 20000, "exponential")));
modulate(filter.Q, up.pipe(mapRange(0.5, 10, "exponential")));

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
