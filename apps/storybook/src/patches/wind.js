import * as Tone from "tone";
import { map } from "rxjs";
import { Filter } from "buttertone";
import { fromTransport, mapRange, modulate } from "buttertone/rx";

// A low roar on the left, and a thin whistle on the right.
export const roar = new Filter({ type: "bandpass", frequency: 300, Q: 2, detune: 0 });
export const whistle = new Filter({ type: "bandpass", frequency: 1100, rolloff: -24, Q: 12, detune: 0 });
const air = new Tone.Noise({ type: "pink", volume: 8 }).start();
air.chain(roar, new Tone.Panner(-0.4).toDestination());
air.chain(whistle, new Tone.Panner(0.5).toDestination());

// A new random target at every beat, and a long glide that never quite gets there.
const gusts = fromTransport("4n").pipe(map(({ time }) => ({ value: Math.random(), time })));
modulate(roar.frequency, gusts.pipe(mapRange(90, 1100, "exponential")), { glide: 1.6 });
modulate(whistle.frequency, gusts.pipe(mapRange(500, 3000, "exponential")), { glide: 2.2 });
Tone.getTransport().set({ bpm: 60 }).start();

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
