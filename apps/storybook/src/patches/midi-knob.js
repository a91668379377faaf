import * as Tone from "tone";
import { EMPTY, catchError, fromEvent, merge, switchMap, take } from "rxjs";
import { Filter } from "buttertone";
import { fromInput, fromMidiCC, mapRange, modulate } from "buttertone/rx";

export const filter = new Filter({ frequency: 1200, rolloff: -24, Q: 5 }).toDestination();
const synth = new Tone.Synth({ volume: -13, oscillator: { type: "sawtooth" } }).connect(filter);
const arpeggio = ["C3", "G3", "Bb3", "Eb4", "G4", "Eb4", "D4", "G3"];
new Tone.Sequence((time, note) => synth.triggerAttackRelease(note, "16n", time), arpeggio, "16n").start(0);
Tone.getTransport().set({ bpm: 108 }).start();

// A knob on the screen, for those with no controller.
const knob = Object.assign(document.createElement("input"), { type: "range", max: 1, step: 1 / 127, value: 0.6 });
const button = Object.assign(document.createElement("button"), { textContent: "Connect MIDI" });
knob.ariaLabel = "Cutoff";
document.body.append(knob, button);

// Controller 74 is the usual one for cutoff. Its 128 steps would zipper; modulate glides between them.
const midi = fromEvent(button, "click").pipe(
  take(1),
  switchMap(() => navigator.requestMIDIAccess()),
  switchMap((access) => {
    button.textContent = "Listening to CC 74 on every input";
    return fromMidiCC(access, 74);
  }),
  catchError(() => {
    button.textContent = "This browser has no MIDI, or refused it";
    return EMPTY;
  }),
);
modulate(filter.frequency, merge(fromInput(knob), midi).pipe(mapRange(100, 8000, "exponential")));

addEventListener("click", Tone.start); // Browsers keep quiet until a click.
