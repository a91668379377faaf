import * as Tone from "buttertone/tone";

/** A 1 kHz sine at the cutoff of a -24 lowpass: Tone's two biquads, each at a Q of 1 dB, make it 2 dB louder. */
globalThis.switched = async () => {
  let ours;
  const rendered = await Tone.Offline(() => {
    const filter = new Tone.Filter(1000, "lowpass", -24).toDestination();
    const synth = new Tone.PolySynth(Tone.MonoSynth, { volume: -100 }).connect(new Tone.EQ3().toDestination());
    synth.triggerAttackRelease("C4", 0.1, 0);
    new Tone.Oscillator(1000).connect(filter).start();
    ours = filter.family === "biquad" && "ready" in synth && synth instanceof Tone.PolySynth;
  }, 0.2);
  const peak = Math.max(...rendered.getChannelData(0).subarray(-2400));
  return { version: Tone.version, ours, decibels: Math.round(200 * Math.log10(peak)) / 10 };
};
