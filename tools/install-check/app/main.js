import { Filter, preload } from "buttertone";
import { Processor } from "buttertone/core";
import { modulate } from "buttertone/rx";
import { createFilter } from "buttertone/web-audio";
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
  version: Tone.version,
  sweep: (url) => sweep(Tone, Filter, url && (() => preload(Tone.getContext(), { url }))),
  async plain(url) {
    const context = new OfflineAudioContext(1, 128, 48000);
    await context.audioWorklet.addModule(url);
    return (await createFilter(context)).constructor.name;
  },
  async inNativeContext(ours) {
    const native = new OfflineAudioContext(1, 4800, 48000);
    const context = new Tone.OfflineContext(native);
    const source = new ConstantSourceNode(native);
    Tone.connectSeries(source, new (ours ? Filter : Tone.Filter)({ context }), native.destination);
    source.start();
    return (await context.render()).getChannelData(0).at(-1);
  },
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
