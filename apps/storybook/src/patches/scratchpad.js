import * as Tone from "tone";
import { Filter } from "buttertone";

// Change this, or paste any Tone.js snippet in its place.
export const filter = new Filter({ frequency: 600, rolloff: -24, Q: 4 }).toDestination();
new Tone.LFO(0.25, 200, 3000).connect(filter.frequency).start();
new Tone.Oscillator({ frequency: "A2", type: "sawtooth", volume: -14 }).connect(filter).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
