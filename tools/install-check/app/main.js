import { Filter, preload } from "buttertone";
import { Processor } from "buttertone/core";
import { modulate } from "buttertone/rx";
import { of } from "rxjs";
import * as Tone from "tone";
import { sweep } from "./sweep.js";

// Plays 1 if the worklet's scope may compile WebAssembly.
const WITNESS = `registerProcessor("witness", class extends AudioWorkletProcessor {
  process(_, [[output]]) {
    try {
      output.fill(+!!new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)));
    } catch {}
    return false;
  }
});`;

globalThis.app = {
  sweep: () => sweep(Tone, Filter),
  ready: () => new Filter().ready,
  preload,
  play() {
    const filter = new Filter(20, "lowpass", -48).toDestination();
    new Tone.Oscillator(1000).connect(filter).start();
    modulate(filter.frequency, of(8000));
  },
  async webAssembly() {
    const context = new OfflineAudioContext(1, 128, 48000);
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([WITNESS], { type: "text/javascript" })));
    new AudioWorkletNode(context, "witness").connect(context.destination);
    const worklet = (await context.startRendering()).getChannelData(0)[0] === 1;
    return { worklet, page: new Processor({ frequency: 1, sampleRate: 8 }).kernel === "wasm" };
  },
};
