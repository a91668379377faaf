/** Hears what goes wrong in a patch's frame, and what it prints. */
import * as Tone from "tone";
import { quote } from "../../controls/controls.js";
import { describe } from "./describe.js";
import { lineOf } from "./module-text.js";

export interface Fault {
  message: string;
  line?: number;
}

export interface FaultListeners {
  /** Hears an error or a rejection that the patch has not caught. */
  fail(fault: Fault): void;
  /** Hears a fault that the patch can play on with. */
  warn?(fault: Fault): void;
  print?(text: string): void;
}

/** Where the error is the browser's, its pattern has the words of Chromium, Firefox and Safari. */
const HINTS: [message: RegExp, hint: string][] = [
  [
    /properties of null|is null$|^null is not an object/,
    "If the code looks for an element, the patch's page lacks it. Paste the page's HTML together with its script.",
  ],
  [/^require is not defined|variable: require$/, 'Use an import in its place: import * as Tone from "tone";'],
  [
    /buffer is either not set or not loaded|No available buffers/,
    "A sample needs its full address, and `await Tone.loaded()` before it is played.",
  ],
  [
    /^Invalid argument\(s\) to \w+: ".*", [\d.]+$/,
    'The text in quotes is not a note or a number. A note is a letter from A to G with its octave, such as "C4", "F#3" or "Bb2".',
  ],
];

/** How Tone refuses a note that is not later than the one before, as those that pile up in a stall may be. */
const LATE_NOTE = /greater than previous start time|greater than or equal to the last scheduled time/;

export function faultOf(error: unknown): Fault {
  const { message = error } = Object(error) as { message?: unknown };
  const text = describe(message).replace(/ \(\d+:\d+\)$/, "");
  const hint = HINTS.find(([pattern]) => pattern.test(text))?.[1];
  return { message: hint ? `${text.replace(/\.$/, "")}. ${hint}` : text, line: lineOf(error) };
}

/** An error in one of the Transport's callbacks would make it drop those that follow, and a Loop would never return. */
function isolateTransportEvents(): void {
  const transport = Object.getPrototypeOf(Tone.getTransport()) as Record<string, (...values: unknown[]) => number>;
  for (const name of ["schedule", "scheduleOnce", "scheduleRepeat"]) {
    const schedule = transport[name];
    transport[name] = function (callback, ...times) {
      const isolated = (time: number) => {
        try {
          (callback as (time: number) => void)(time);
        } catch (error) {
          reportError(error);
        }
      };
      return schedule.call(this, isolated, ...times);
    };
  }
}

/** Tone's Player and Sampler say nothing of a file that is missing. */
function watchSamples(warn: (error: Error) => void): void {
  const { load } = Tone.ToneAudioBuffer;
  Tone.ToneAudioBuffer.load = (url) => {
    // It is made now, while the stack leads back to the patch's line.
    const error = new Error(
      `The sample ${quote(url)} could not be loaded. A patch has no files beside it, so give the full address of a sound file that other sites may read.`,
    );
    return load(url).catch((cause: unknown) => {
      warn(Object.assign(error, { cause }));
      throw error;
    });
  };
}

export function listen({ fail, warn, print }: FaultListeners): void {
  // A fault deep inside Tone must still lead back to the patch's line.
  Object.assign(Error, { stackTraceLimit: 100 });
  const hear = (event: Event, error: unknown) => {
    const fault = faultOf(error);
    // At a script's top level, the error has ended the script.
    if (!LATE_NOTE.test(fault.message) || document.currentScript) return fail(fault);
    event.preventDefault();
    console.warn(
      `${fault.line ? `Line ${fault.line}: ` : ""}A note was skipped. It was not later than the one before.`,
    );
  };
  addEventListener("error", (event) => event.error !== null && event.error !== undefined && hear(event, event.error));
  addEventListener("unhandledrejection", (event) => hear(event, event.reason));
  for (const level of ["log", "info", "warn", "error"] as const) {
    const original = console[level];
    console[level] = (...values: unknown[]) => {
      original(...values);
      print?.(values.map((value) => describe(value)).join(" "));
    };
  }
  isolateTransportEvents();
  watchSamples((error) => warn?.(faultOf(error)));
}
