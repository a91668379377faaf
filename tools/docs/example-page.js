/**
 * Runs an example in its page, either live or, with `?offline`, in an offline context. `example.contour()` then
 * measures what it plays from the time at which it was built. It needs tools/test/speakers.js.
 */
/* global speakers */

const SECONDS = 1.5;
/** Tone's is 0.1 s. With this one, no note is late because a busy machine stalled the page. */
const LOOK_AHEAD = 2;
/** An example without Tone starts at time 0, and Chromium may play nothing in a context's first blocks. */
const WARM_UP = 0.25;

/** Both runs get the same noise, and make the same random choices. */
function seedRandom(context) {
  let state = 2026;
  // A worklet draws a number as it starts, which is before the Transport's callbacks live, and after them offline.
  context?.transport.on("start", () => (state = 2027));
  Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;
}

async function playLive(load, Tone) {
  const context = Tone?.getContext();
  const lead = context ? LOOK_AHEAD : WARM_UP;
  // A Phaser's sweep starts by itself: live when Tone hears that its context runs, and offline at time 0.
  let selfStart = 0;
  const { start } = OscillatorNode.prototype;
  OscillatorNode.prototype.start = function (when) {
    start.call(this, when);
    if (context && when < lead) selfStart ||= this.context.currentTime;
  };
  if (context) Object.assign(context, { lookAhead: lead, updateInterval: context.updateInterval });
  seedRandom(context);
  await load();
  globalThis.example = {
    contour: () => speakers.take(lead, SECONDS),
    offlineQuery: () => `?offline&lead=${lead - selfStart}`,
  };
  await speakers.askForClick();
}

/** @param lead - The time from the start of the context to that from which it is measured, which is Tone's first `now()`. */
async function renderOffline(load, Tone, lead) {
  const { sampleRate } = Tone?.getContext() ?? new AudioContext();
  let render;
  if (Tone) {
    const context = new Tone.OfflineContext(1, lead + SECONDS + 0.01, sampleRate);
    Object.assign(context, { lookAhead: lead, now: () => context.currentTime + lead });
    Tone.setContext(context);
    render = () => context.render(false);
  } else {
    const context = new OfflineAudioContext(1, (lead + SECONDS + 0.01) * sampleRate, sampleRate);
    globalThis.AudioContext = function () {
      return context;
    };
    render = () => context.startRendering();
  }
  seedRandom(Tone?.getContext());
  await load();
  const samples = (await render()).getChannelData(0).subarray(Math.round(lead * sampleRate));
  return speakers.contour(samples, sampleRate);
}

/** @param Tone - The library, if the example uses it. */
export function run(load, Tone) {
  const query = new URLSearchParams(location.search);
  if (!query.has("offline")) return playLive(load, Tone);
  const rendered = renderOffline(load, Tone, Number(query.get("lead")));
  globalThis.example = { contour: () => rendered };
}
