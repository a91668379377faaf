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
  /** The peak of a sine of 0.5 through a bandpass that an LFO sweeps around it, while a slider throws Q about. */
  async slid() {
    const patch = () => {
      const filter = new Filter({ type: "bandpass", frequency: 110, Q: 30 }).toDestination();
      new Tone.LFO(0.5, -20, 20).connect(filter.detune).start();
      new Tone.Oscillator({ frequency: 110, volume: -6.02 }).connect(filter).start();
      [1, 30, 30, 8, 0.5, 20, 20, 2].forEach((Q, i) => filter.Q.setValueAtTime(Q, 0.5 + i / 5));
    };
    return (await Tone.Offline(patch, 2.2, 1)).getChannelData(0).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  },
  async plain(url) {
    const context = new OfflineAudioContext(1, 4800, 48000);
    await context.audioWorklet.addModule(url);
    const source = new ConstantSourceNode(context);
    source.connect(await createFilter(context)).connect(context.destination);
    source.start();
    return (await context.startRendering()).getChannelData(0).at(-1);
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
