/** What a patch finds around it: the libraries and globals that would outlive it, in versions that end with it. */
import * as Buttertone from "buttertone";
import * as rx from "buttertone/rx";
import type { Subscription } from "rxjs";
import * as Tone from "tone";
import { lendContext } from "../audio/native.js";
import { LIBRARIES } from "./libraries.js";

export type Print = (...values: unknown[]) => void;

/** Tone binds `Transport` and its like to the context that it was loaded with. Here they are the patch's. */
function toneIn(context: Tone.BaseContext, library: object = Tone) {
  const { transport, destination, listener, draw } = context;
  return {
    ...library,
    context,
    Transport: transport,
    Destination: destination,
    Master: destination,
    Listener: listener,
    Draw: draw,
  };
}

export function scopeOf(life: Subscription, print: Print) {
  const tied =
    <Args extends unknown[]>(subscribe: (...args: Args) => Subscription) =>
    (...args: Args) => {
      const subscription = subscribe(...args);
      life.add(subscription);
      return subscription;
    };
  const timer = (start: Window["setTimeout"]) => (action: () => void, delay?: number) => {
    const id = start(action, delay);
    life.add(() => clearTimeout(id));
    return id;
  };
  const context = Tone.getContext();
  const tone = toneIn(context);
  const streams = { ...rx, modulate: tied(rx.modulate), playNotes: tied(rx.playNotes) };
  return {
    $libraries: {
      ...LIBRARIES,
      tone,
      "buttertone/tone": toneIn(context, LIBRARIES["buttertone/tone"]),
      "buttertone/rx": streams,
    },
    /** Goes around all that is awaited, so that a patch that has been stopped does not go on. */
    async $whileAlive(awaited: unknown) {
      const result = await awaited;
      return life.closed ? new Promise(() => undefined) : result;
    },
    Tone: tone,
    Buttertone,
    AudioContext: function AudioContext() {
      return lendContext(context);
    },
    console: { ...console, log: (...values: unknown[]) => (console.log(...values), print(...values)) },
    setTimeout: timer(window.setTimeout),
    setInterval: timer(window.setInterval),
    addEventListener(...args: [string, EventListener, AddEventListenerOptions?]) {
      window.addEventListener(...args);
      life.add(() => window.removeEventListener(...args));
    },
  };
}
