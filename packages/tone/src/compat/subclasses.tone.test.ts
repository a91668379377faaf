// Code that works on Tone's classes, and uses a name for itself that we have added.
import * as Tone from "tone";
import { describe, expect, test, vi } from "vitest";
import { errorLevel, noise, rms } from "../../test/measure.js";
import { NODES, publicMembers } from "../../test/nodes.js";
import { play, render } from "../../test/render.js";
import * as Switched from "./index.js";

const membersOf = (object) => {
  const links = [];
  for (let link = object; link !== Object.prototype; link = Object.getPrototypeOf(link)) links.push(link);
  return links.flatMap((link) => Object.getOwnPropertyNames(link));
};

describe.each(NODES.filter(({ name }) => name in Tone))("$name", ({ name, sound }) => {
  const added = () => {
    const theirs = new Tone[name]();
    return publicMembers(new Switched[name]()).filter((member) => !(member in theirs) && member !== "input");
  };
  const hear = (make) => render(0.15, () => void sound(make()).toDestination());

  test("has no private member that a subclass could have too", () =>
    render(0.01, () => {
      const theirs = membersOf(new Tone[name]());
      const ours = membersOf(new Switched[name]()).filter((member) => /^_[a-z]/.test(member));
      expect(ours.filter((member) => !theirs.includes(member))).toEqual([]);
    }));

  const mine = { mine: true };
  test.each([
    [
      "assigns",
      (names) =>
        class extends Switched[name] {
          constructor() {
            super();
            for (const each of names) this[each] = mine;
          }
        },
    ],
    [
      "declares as fields",
      (names) =>
        class extends Switched[name] {
          constructor() {
            super();
            for (const each of names)
              Object.defineProperty(this, each, { value: mine, writable: true, enumerable: true, configurable: true });
          }
        },
    ],
    [
      "has as methods",
      (names) => {
        class Own extends Switched[name] {}
        for (const each of names) Object.defineProperty(Own.prototype, each, { value: mine, writable: true });
        return Own;
      },
    ],
  ])("sounds the same in a subclass that %s every name that we added", async (_, extend) => {
    const expected = await hear(() => new (class extends Switched[name] {})());
    const output = await hear(() => {
      const names = added();
      const node = new (extend(names))();
      expect(names).toContain("ready");
      node.set(node.get());
      expect(names.filter((each) => node[each] !== mine && node[each]?.mine !== true)).toEqual([]);
      new (extend(names))().dispose();
      return node;
    });
    expect(rms(expected)).toBeGreaterThan(0.003);
    expect(errorLevel(output, expected)).toBeLessThan(-100);
  });
});

const feed = (node) => (Tone.connect(play([noise(9600)]), node), node);

test.each(
  Object.entries({
    "a Filter with a drive of its own": (T) => {
      class Dirty extends T.Filter {
        constructor(options) {
          super(options);
          this.drive = new Tone.Gain(options.drive.gain);
          this.output.connect(this.drive);
          this.output = this.drive;
        }
      }
      return feed(new Dirty({ frequency: 900, drive: { gain: 0.1 } }).set({ drive: { gain: 0.5 } }));
    },
    "a Filter with a smoothing of its own": (T) => {
      class Lazy extends T.Filter {
        constructor(options) {
          super(options);
          this.smoothing = options.smoothing;
        }
      }
      const filter = new Lazy({ frequency: 8000, smoothing: 0.8 });
      filter.frequency.setValueAtTime(500, 0.02);
      return feed(filter);
    },
    "a PolySynth with a mode of its own": (T) => {
      class Arpeggio extends T.PolySynth {
        constructor(options) {
          super(T.Synth, options);
          Object.assign(this, { mode: options.mode, ready: true });
        }
      }
      const poly = new Arpeggio({ mode: "arp" });
      poly.mode = "mono";
      expect([poly.mode, poly.ready]).toEqual(["mono", true]);
      return poly.triggerAttack([220, 330], 0);
    },
    "a MonoSynth that replaces its output": (T) => {
      class Quiet extends T.MonoSynth {
        constructor() {
          super();
          const effect = new Tone.Gain(0.25);
          this.output.connect(effect);
          this.output = effect;
        }
      }
      return new Quiet().triggerAttack(220, 0);
    },
    "an effect that adds to its wet side": (T) => {
      class Thick extends T.AutoFilter {
        constructor() {
          super({ wet: 0.7, octaves: 0 });
          this.connectEffect(new Tone.Gain(0.5));
        }
      }
      return feed(new Thick());
    },
    "an effect that patches a node in before its filter, and one after": (T) => {
      class Patched extends T.AutoFilter {
        constructor() {
          super({ wet: 0.9, baseFrequency: 2000, octaves: 0 });
          this.effectSend.disconnect().chain(new Tone.Gain(4), this.filter);
          this.filter.disconnect().chain(new Tone.Gain(-0.5), this.effectReturn);
        }
      }
      return feed(new Patched());
    },
    "a Phaser that adds to its left": (T) => {
      class Lopsided extends T.Phaser {
        constructor() {
          super();
          this.connectEffectLeft(new Tone.Gain(30));
        }
      }
      return feed(new Lopsided());
    },
  }),
)("%s is as loud as on Tone's class", async (_, patch) => {
  vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const level = async (library) => rms(await render(0.2, () => void patch(library).toDestination()), 0.05);
  expect((await level(Switched)) / (await level(Tone))).toBeCloseTo(1, 1);
});

test("a subclass can still use what we added, and a plain node warns of a value that it keeps for the app", () =>
  render(0.01, () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const own = new (class extends Switched.Filter {})({ family: "bessel" });
    own.set({ family: "ladder" });
    expect(own.design.sections).toEqual(new Switched.Filter({ family: "ladder" }).design.sections);
    const plain = Object.assign(new Switched.PolySynth(), { mode: "arp" });
    expect([plain.mode, plain.set(plain.get()).mode]).toEqual(["arp", "arp"]);
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/mode must be one of .*got "arp"/));
  }));
