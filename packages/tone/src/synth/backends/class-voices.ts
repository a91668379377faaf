import { givenOptions, refuse } from "@buttertone/core/check";
import type { BaseContext } from "tone";
import * as check from "../../options/checks.js";
import { merged, checkNames } from "../../options/nested.js";
import { setOrRollBack } from "../../options/roll-back.js";
import { whenDue } from "../../signal/audio-timer.js";
import { restingValue } from "../../signal/resting.js";
import { withTypeOptions } from "../patches/source-options.js";
import { checkPolyphony, type AnyVoice, type PolySynthVoice } from "../patches/voice-options.js";
import type { PlannedBackend } from "./backend.js";
import { PoolPlayer } from "./pool-player.js";
import { SynthPool } from "./synth-pool.js";

/** A pause in a piece should not cost the making of its voices again. */
const KEEP_SECONDS = 5;

/** Takes out the options that are the synth's own. The voice's class checks the rest. */
function split(given: unknown, context: BaseContext) {
  const entries = givenOptions(given).filter(([name]) => name !== "context" && name !== "onsilence");
  const { maxPolyphony, detune, volume, ...changes } = Object.fromEntries(entries);
  return {
    maxPolyphony: maxPolyphony === undefined ? undefined : checkPolyphony("maxPolyphony", maxPolyphony, context),
    detune: detune === undefined ? undefined : check.finite("detune", detune, context),
    changes: merged(changes, volume === undefined ? {} : { volume: check.level("volume", volume, context) }),
  };
}

/** Voices of any class that Tone.PolySynth takes, each a synth of that class. */
export function planClassVoices(
  context: BaseContext,
  Voice: PolySynthVoice,
  given: unknown,
  limit: unknown,
): PlannedBackend {
  const first = split(given, context);
  let maxPolyphony = first.maxPolyphony ?? checkPolyphony("maxPolyphony", limit, context);
  /** All that it has been given. Tone's `get` leaves some of it out, such as a DuoSynth's `voice0.volume`. */
  let options = merged(first.changes);
  const create = (onsilence: () => void): AnyVoice =>
    new Voice({ ...merged({ ...Voice.getDefaults() }, options), context, onsilence } as never);
  /** It never plays. It answers `get`, and is the first to try a `set`. */
  const model = create(() => undefined);
  if (typeof model.getLevelAtTime !== "function") {
    model.dispose();
    refuse(
      "voice",
      Voice.name,
      "a class that Tone.PolySynth takes: one that extends Tone.Synth or another monophonic synth; or PluckSynth itself",
    );
  }

  checkNames(first.changes, Voice.getDefaults(), model);

  return {
    detune: first.detune ?? 0,
    make(connections) {
      const pool = new SynthPool(connections, { create, keepSeconds: KEEP_SECONDS });
      const player = new PoolPlayer(context, pool, () => maxPolyphony);
      return {
        ready: Promise.resolve(Reflect.get(model, "ready")),
        get maxPolyphony() {
          return maxPolyphony;
        },
        set maxPolyphony(limit) {
          this.set({ maxPolyphony: limit }, undefined);
        },
        view: player,
        play: (event, written) => player.play(event, written),
        response: (len) => (player.newestSynth ?? model).getFrequencyResponse?.(len),
        get: () => ({ ...merged(options, { ...model.get() }), detune: restingValue(connections.detune), maxPolyphony }),
        set(asked, time) {
          const { changes: named, ...own } = split(asked, context);
          checkNames(named, Voice.getDefaults(), model);
          const changesNow = () => merged(withTypeOptions(named, options));
          const before = merged(options, { ...model.get() });
          const undo = setOrRollBack((trial) => model.set(trial as never), changesNow(), before);
          // Tone's synths cannot schedule a change.
          const isLater = time !== undefined && time > context.now();
          if (isLater) undo();
          whenDue(context, time, () => {
            const changes = changesNow();
            if (model.disposed) return;
            player.catchUp(time);
            if (isLater) model.set(merged(changes) as never);
            options = merged(options, changes);
            maxPolyphony = own.maxPolyphony ?? maxPolyphony;
            pool.set(changes, time);
          });
          return own.detune;
        },
        dispose() {
          player.dispose();
          model.dispose();
        },
      };
    },
  };
}
