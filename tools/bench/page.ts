/** Runs in the browser: renders one contender offline, and times it. */
import { PolySynth, preload } from "buttertone";
import * as Tone from "tone";
import { holdChord } from "./chord.js";
import type { Job } from "./job.js";
import { PATCHES } from "./patches.js";
import { checkSound, noise, RATE, SECONDS } from "./sound.js";

const NOISE = new AudioBuffer({ length: SECONDS * RATE, numberOfChannels: 2, sampleRate: RATE });
for (const channel of [0, 1]) NOISE.copyToChannel(noise(NOISE.length, channel + 1), channel);

/** Milliseconds for `render()`, once the patch is built and any worklet has loaded. */
async function time(job: Job): Promise<number> {
  const context = new Tone.OfflineContext(2, SECONDS, RATE);
  Tone.setContext(context);
  const feed = (node: Tone.InputNode, port?: number) => {
    const source = context.createBufferSource();
    source.buffer = NOISE;
    source.start(0);
    Tone.connect(source, node, 0, port);
  };
  const hollow = job.contender === "hollow";
  if (hollow) await preload(context, { url: "hollow.js" });
  const sound = await PATCHES[job.patch](hollow ? { ...job, contender: "ours" } : job, context, feed);
  const expected = hollow && !job.silent ? "unfiltered" : sound;
  // So that no render pays for the garbage of the last. Only Chromium offers this.
  globalThis.gc?.();
  const start = performance.now();
  const rendered = await context.render();
  const taken = performance.now() - start;
  for (const channel of [0, 1]) checkSound(JSON.stringify(job), rendered.getChannelData(channel), expected);
  return taken;
}

/** Milliseconds to schedule and render a piece of 20 notes a second on our PolySynth. */
async function piece(notes: number): Promise<number> {
  const start = performance.now();
  const play = () => {
    const synth = new PolySynth(Tone.MonoSynth, { volume: -30, envelope: { release: 0.1 } }).toDestination();
    for (let i = 0; i < notes; i++) synth.triggerAttackRelease(110 * 2 ** (((i * 7) % 36) / 12), 0.1, i / 20);
  };
  const rendered = await Tone.Offline(play, notes / 20, 1, RATE);
  if (!rendered.getChannelData(0).subarray(-100).some(Boolean)) throw new Error("The piece ends in silence.");
  return performance.now() - start;
}

const LIVE_SECONDS = 30;
/** Time for the notes to start, and for the browser to compile what plays them. */
const SETTLE_SECONDS = 3;

/** Whether a chord plays live with no block dropped, by Chromium's own count. */
async function playsLive(job: Job): Promise<boolean> {
  const native = new AudioContext({ sampleRate: RATE, latencyHint: "playback" });
  Tone.setContext(new Tone.Context(native));
  await native.resume();
  await holdChord(job, LIVE_SECONDS + SETTLE_SECONDS);
  const dropped = () => (Reflect.get(native, "playbackStats") as { underrunEvents: number }).underrunEvents;
  const wait = (seconds: number) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  await wait(SETTLE_SECONDS);
  const [before, start] = [dropped(), native.currentTime];
  let seconds = 0;
  // With no sound card a late block may not be counted, but it leaves the audio clock behind the wall's.
  const wallStart = performance.now();
  const keepsUp = () =>
    dropped() === before &&
    (performance.now() - wallStart) / 1000 - (native.currentTime - start) < 2 * native.baseLatency;
  while (seconds++ < LIVE_SECONDS && keepsUp()) await wait(1);
  const kept = keepsUp();
  await native.close();
  return kept;
}

declare global {
  var playLive: typeof playsLive;
  var timePiece: typeof piece;
  var timeRender: typeof time;
}
globalThis.timeRender = time;
globalThis.playLive = playsLive;
globalThis.timePiece = piece;
