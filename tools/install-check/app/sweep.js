/** Renders a 1 kHz sine through a 24 dB lowpass that an LFO sweeps once from 500 to 4000 Hz and back. */
export async function sweep(Tone, Filter, before) {
  let filter;
  const patch = async () => {
    if (before) await before();
    filter = new Filter(800, "lowpass", -24).toDestination();
    new Tone.LFO(0.5, 500, 4000).connect(filter.frequency).start();
    new Tone.Oscillator(1000).connect(filter).start();
  };
  const rendered = await Tone.Offline(patch, 2, 1, 48000);
  await filter.ready;
  return [...rendered.getChannelData(0)];
}
