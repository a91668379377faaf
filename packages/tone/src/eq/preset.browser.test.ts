import { frequencyResponse } from "@buttertone/core";
import fc from "fast-check";
import * as Tone from "tone";
import { describe, expect, test, vi } from "vitest";
import { directForm } from "../../../core/test/signals.js";
import { forAll } from "../../../core/test/specs.js";
import { cookbookLevels, sosOf } from "../../test/cookbook.js";
import { butterworthLevels, decibels, errorLevel, levels, noise, PROBES, worstGap } from "../../test/measure.js";
import { impulseThrough, RATE, render, through } from "../../test/render.js";
import { ParametricEQ, readPreset, writePreset } from "../index.js";

const CLEAN = "Preamp: -3.5 dB\nFilter 1: ON PK Fc 1250 Hz Gain -1.5 dB Q 0.9\nFilter 2: OFF HP Fc 30.5 Hz\n";
/** Every option of a band. */
const FLAT = {
  type: "peaking",
  frequency: 350,
  rolloff: -12,
  Q: 1,
  gain: 0,
  detune: 0,
  drive: 0,
  morph: 0,
  family: "butterworth",
  shelfFamily: "butterworth",
  shelfQ: expect.closeTo(0.7071, 4),
  ripple: 1,
  attenuation: 60,
  smoothing: 0.01,
  bypass: false,
};
const READ = {
  preamp: -3.5,
  size: 2,
  bands: [
    { ...FLAT, frequency: 1250, gain: -1.5, Q: 0.9 },
    { ...FLAT, type: "highpass", frequency: 30.5, bypass: true },
  ],
};

describe("a preset that is read and rendered is the Cookbook's biquads", () => {
  const corner = 10 ** (6 / (80 * 0.5));
  const LINES = [
    ["PK Fc 900 Hz Gain -7 dB Q 3", { code: "PK", hz: 900, gain: -7, Q: 3 }],
    ["PEQ Fc 9000 Hz Gain 5 dB BW Oct 1.5", { code: "PK", hz: 9000, gain: 5, octaves: 1.5 }],
    ["Modal Fc 60 Hz Gain -4 dB Q 8 T60 target 300 ms", { code: "PK", hz: 60, gain: -4, Q: 8 }],
    ["LP Fc 15000 Hz", { code: "LP", hz: 15000, Q: Math.SQRT1_2 }],
    ["LPQ Fc 12000 Hz Q 0.2", { code: "LP", hz: 12000, Q: 0.2 }],
    ["HP Fc 40 Hz", { code: "HP", hz: 40, Q: Math.SQRT1_2 }],
    ["HPQ Fc 90 Hz Q 2.5", { code: "HP", hz: 90, Q: 2.5 }],
    ["HPQ Fc 30 Hz Q 0.1", { code: "HP", hz: 30, Q: 0.1 }],
    ["BP Fc 2 kHz", { code: "BP", hz: 2000, Q: Math.SQRT1_2 }],
    ["NO Fc 3000 Hz", { code: "NO", hz: 3000, Q: 30 }],
    ["AP Fc 500 Hz Q 4", { code: "AP", hz: 500, Q: 4 }],
    ["AP Fc 700 Hz Q 0.1", { code: "AP", hz: 700, Q: 0.1 }],
    ["LS Fc 200 Hz Gain 4 dB", { code: "LS", hz: 200, gain: 4, S: 0.9 }],
    ["LS 6dB Fc 120 Hz Gain 6 dB", { code: "LS", hz: 120 * corner, gain: 6, S: 0.5 }],
    ["HS 6dB Fc 5000 Hz Gain -6 dB", { code: "HS", hz: 5000 / corner, gain: -6, S: 0.5 }],
    ["LS 0 dB Fc 250 Hz Gain -3 dB", { code: "LS", hz: 250, gain: -3, S: 0.9 }],
    ["HSC Fc 7000 Hz Gain -3 dB BW Oct 3", { code: "HS", hz: 7000, gain: -3, S: 0.9 }],
    ["HSC Fc 900 Hz Gain 2 dB Q 1.2 BW Oct 3", { code: "HS", hz: 900, gain: 2, Q: 1.2 }],
    ["LSC 10.8 dB Fc 300 Hz Gain -5 dB", { code: "LS", hz: 300, gain: -5, S: 0.9 }],
    ["HSC Fc 8000 Hz Gain 7 dB Q 1.4", { code: "HS", hz: 8000, gain: 7, Q: 1.4 }],
    ["LS Q     Fc   180.0 Hz  Gain   4.50 dB Q  0.900", { code: "LS", hz: 180, gain: 4.5, Q: 0.9 }],
    ["HS Q Fc 6000 Hz Gain -2 dB Q 0.6", { code: "HS", hz: 6000, gain: -2, Q: 0.6 }],
    ["LSQ Fc 70 Hz Gain -2 dB Q 0.6", { code: "LS", hz: 70, gain: -2, Q: 0.6 }],
    ["HSQ Q 0.8 Fc 11000 Hz Gain 2 dB", { code: "HS", hz: 11000, gain: 2, Q: 0.8 }],
    ["LP Q Fc 17000 Hz Q 1.2", { code: "LP", hz: 17000, Q: 1.2 }],
    ["HP Q Fc 25 Hz Q 1.2", { code: "HP", hz: 25, Q: 1.2 }],
    ["HP Fc 20 Hz Gain 0 dB Q 0", { code: "HP", hz: 20, Q: Math.SQRT1_2 }],
    ["Notch Fc 4000 Hz", { code: "NO", hz: 4000, Q: 30 }],
    ["Notch Q Fc 7000 Hz Q 9", { code: "NO", hz: 7000, Q: 9 }],
    ["All pass Fc 280H z Q 2", { code: "AP", hz: 280, Q: 2 }],
  ];
  const graphic = Array.from({ length: 64 }, (_, i) => ({
    code: "PK",
    hz: Math.round(20 * 1.115 ** i),
    gain: (i % 7) - 3,
    Q: 4.3,
  }));

  test.each([
    ["of every type", LINES],
    ["of 64 bands", graphic.map((filter) => [`PK Fc ${filter.hz} Hz Gain ${filter.gain} dB Q 4.3`, filter])],
    ["of no band", []],
  ])("%s", async (_, lines) => {
    const text = ["Preamp: -2 dB", "Preamp: -4 dB", ...lines.map(([line]) => `Filter: ON ${line}`)].join("\n");
    const filters = lines.map(([, filter]) => filter);
    const output = await through(noise(9600), () => {
      const eq = new ParametricEQ(readPreset(text));
      expect(
        worstGap(
          [...frequencyResponse(eq.design, PROBES).magnitude].map(decibels),
          cookbookLevels(-6, filters, PROBES),
        ),
      ).toBeLessThan(0.001);
      return eq;
    });
    expect(
      errorLevel(
        output,
        directForm(sosOf(filters), noise(9600)).map((x) => x * 10 ** (-6 / 20)),
      ),
    ).toBeLessThan(-85);
  });

  test("an LS with a Q is at its midpoint, with one warning", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const { bands } = readPreset("Filter: ON LS Fc 95 Hz Gain 4 dB Q 0.55\nFilter: ON HS Fc 9000 Hz Gain 1 dB Q 1");
    expect(bands[0]).toEqual({ ...FLAT, type: "lowshelf", frequency: 95, gain: 4, shelfQ: 0.55 });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/midpoint.*Equalizer APO itself/)]]);
    warn.mockRestore();
  });
});

const utf16 = (text, little) =>
  Uint8Array.from(
    [...text].flatMap((letter) =>
      [letter.charCodeAt(0) & 255, letter.charCodeAt(0) >> 8][little ? "slice" : "reverse"](),
    ),
  );
const legacy = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

test.each(
  Object.entries({
    "UTF-8 with a mark": new TextEncoder().encode(`\ufeff${CLEAN}`),
    "an ArrayBuffer": new TextEncoder().encode(CLEAN).buffer,
    "UTF-16 with a mark": utf16(`\ufeff${CLEAN}`, true),
    "UTF-16 with none": utf16(`# 耳机\n${CLEAN}`, true),
    "big-endian UTF-16": utf16(CLEAN, false),
    "a legacy code page": legacy(`Kopfh\xf6rer\n${CLEAN.replace("0.9", "0.9 # H\xf6hen \x96 2")}`),
    "thousands with a no-break space": CLEAN.replace("1250", "1\xa0250"),
    "marks of no width": CLEAN.replaceAll("-", "\u200e-\u200b"),
    "named filters": CLEAN.replace("Filter 1", "Filter Bass").replace("Filter 2", "Filter rumble #2"),
    "words after the last number": CLEAN.replaceAll("\n", " bass lift (für Ina)\n"),
    "a note of a knob's position": `Sub gain 50\n${CLEAN}`,
    "Room EQ Wizard's notes": `Notes:sofa\nSub gain -3 dB\nBand 2 was 50 Hz\n\nEqualiser: Generic\n${CLEAN}`,
    "a title that starts like a filter": `Filter settings: on the sofa\n${CLEAN}`,
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    "CR and blank lines": CLEAN.replaceAll("\n", "\r \r"),
    "capitals and tabs": CLEAN.toUpperCase().replaceAll(" ", "\t"),
    "decimal commas": CLEAN.replaceAll(".", ","),
    "thousands with a point": CLEAN.replace("1250", "1.250"),
    "thousands and decimals": CLEAN.replace("1250", "1,250.0"),
    "typographic minus signs": CLEAN.replaceAll("-", "\u2212"),
    "numbered with a hash": CLEAN.replaceAll("Filter ", "Filter #"),
    "Pre-amp": CLEAN.replace("Preamp", "Pre-amp"),
    "Preamp =": CLEAN.replace("Preamp:", "Preamp ="),
    "Preamp gain": CLEAN.replace("Preamp", "Preamp gain"),
    "both channels by name": `Channel: L R\n${CLEAN}`,
    "no spaces before units": CLEAN.replace(/ (Hz|dB)/g, "$1"),
    "a title, notes and comments": `Filter Settings file\nNotes: on the sofa\nChannel: all\n${CLEAN.replaceAll("\n", " # fine\n")}`,
    "empty slots": `${CLEAN}Filter 3: ON None Fc 40 Hz Gain 9 dB\nFilter 4: ON PK Fc 0 Hz Gain 0.0 dB Q 0.000\nFilter 5: OFF PK`,
  }),
)("a file with %s gives the result of a clean one", (_, source) => {
  expect(readPreset(source)).toEqual(READ);
});

test.each([
  ["Include: more.txt", /cannot play/],
  ["GraphicEQ: 20 0; 40 -1", /cannot play/],
  ["Delay: 5 ms", /cannot play/],
  ["Device: Speakers", /cannot play/],
  ["Channel: L", /Channel must be all/],
  ["Preamp: loud", /must be a number of dB/],
  ["Filter 3: ON IIR Order 1 Coefficients 1 0 1 0", /type must be one of PK.*got IIR/],
  ["Filter 3: ON PK Fc 100 Hz Q 1", /has no Gain/],
  ["Filter 3: ON PK Fc 100 Hz Gain 3 dB", /has no Q or BW Oct/],
  ["Filter 3: ON LP", /has no Fc/],
  ["Filter 3: ON PK Fc Hz Gain 3 dB Q 1", /must be Fc, Gain, Q or BW Oct with its number/],
  ["Filter 3: ON PK Fc 100 Hz Gain 3 dB Q 0", /Q must be a number from 0.001/],
  ["Filter 3: ON LS 48dB Fc 100 Hz Gain 20 dB", /slope must be .*not too steep/],
  ["Filter 3: PK Fc 100 Hz Gain 3 dB Q 1", /ON or OFF/],
  ["Filter 3: ON L-T Fc 50 Hz Q 1.2 Fp 30 Qp 0.5", /Linkwitz transform/],
  ["> my Filter #3: ON PK Fc 100 Hz Gain 3 dB Q 1", /looks like a band/],
  ["Band #3: 100 Hz, +3 dB", /looks like a band/],
  ["Filter 3: ON LP Fc 10 k", /"k" must be Fc/],
  ["Filter 3: ON LP Fc 100 Hz Q", /"q" must be Fc/],
  ["Filter 3: ON LP Fc 100 Hz Q 1O", /"o" must be Fc/],
  ["Filter 3: ON LP Fc 100 Hz order 4", /"order 4" must be Fc/],
  ["Preamp: -3 dB or -6 dB", /must be a number of dB/],
  ["Filter 3: ON PK Fc 100 Hz Gain \xad2 dB Q 1", /U\+00AD/],
  ["Filter 3: OFF PK Fc 100 Hz Gain \xad2 dB Q 1", /U\+00AD/],
  ["Preamp: \x962 dB", /U\+0096/],
  ["Preamp \xad2 dB", /U\+00AD/],
  ["Sub gain 3 dB", /looks like a preamp/],
  ["Premap: -6 dB", /looks like a preamp/],
  ["Reamp: -6 dB", /looks like a preamp/],
  ["Master gain: -6 dB", /looks like a preamp/],
  ["Pre_amp (dB) = -6", /looks like a preamp/],
  ["Fliter 3: ON PK Fc 100 Hz Gain 3 dB Q 1", /does not start with "Filter:"/],
])("%s is refused with its number, its text and the cause", (line, cause) => {
  expect(() => readPreset(CLEAN + line)).toThrow(`Line 4 of the preset, "${line}": `);
  expect(() => readPreset(CLEAN + line)).toThrow(cause);
});

test("a character that is not understood, wherever it is, is refused or makes no difference", () => {
  const dash = legacy("Filter 1: ON PK Fc 100 Hz Gain \x962 dB Q 1");
  expect(() => readPreset(dash)).toThrow(/not UTF-8.*save the file as UTF-8/);
  for (const odd of ["\xad", "\ufffd", "\x13", "\uff0d"]) {
    for (const { index } of CLEAN.matchAll(/[-.\d]/g)) {
      const text = CLEAN.slice(0, index) + odd + CLEAN.slice(index + 1);
      // A filter's number is only its name.
      if (CLEAN[index + 1] === ":") expect(readPreset(text)).toEqual(READ);
      else expect(() => readPreset(text)).toThrow(/it has (a|the) character/);
    }
  }
});

test.each([
  ["Fc 125.000 Hz Gain 3 dB Q 1", 125],
  ["Fc 22.000 Hz Gain 3.0 dB Q 1", 22],
  ["Fc 22,000 Hz Gain 3.0 dB Q 1", 22000],
  ["Fc 16.000 Hz Gain 3.000 dB Q 1.000", 16],
  ["Fc 16.000 Hz Gain 3 dB Q 1\nFilter: ON PK Fc 1000.000 Hz Gain 3 dB Q 1", 16],
  ["Fc 1,250 Hz Gain 3.00 dB Q 1.410", 1250],
  ["Fc 1.250 Hz Gain 3,00 dB Q 1,410", 1250],
])("%j is at %d Hz", (fields, hz) => expect(readPreset(`Filter: ON PK ${fields}`).bands[0].frequency).toBe(hz));

test.each(["lowpass", "highpass"])("a first-order %s has one pole", async (type) => {
  const response = await impulseThrough(() => new ParametricEQ(readPreset(`Filter 1: ON ${type[0]}P1 Fc 300.0 Hz`)));
  expect(worstGap(levels(response), butterworthLevels(type, 1, 300))).toBeLessThan(0.01);
});

test.each([
  ["[General]\nPreAmp=-6\n[Frequencies]\nFrequency1=31", /Peace \.peace file.*Export/],
  ["GraphicEQ: 20 -1.5; 21 -1.5", /GraphicEQ curve.*ParametricEq/],
  ["context.modules = [\n{ name = libpipewire-module-filter-chain", /PipeWire.*ParametricEq/],
  ["Generic\nNumber\tEnabled\tControl\tType\tFrequency(Hz)", /Room EQ Wizard.*Export filter settings as text/],
])("%j is refused with its format's name, and the export to use", (text, message) => {
  expect(() => readPreset(text)).toThrow(message);
});

test("what is no preset, or too much of one, is refused", () => {
  expect(() => readPreset("\nfrequency,raw\n20,1.5")).toThrow(/Line 2 .*"frequency,raw".*no Preamp or Filter line/);
  expect(() => readPreset("")).toThrow(/no Preamp or Filter line/);
  expect(() => readPreset(new Blob([CLEAN]))).toThrow(/must be a string, or a file's bytes/);
  expect(() => readPreset(new Uint8Array(2 ** 20 + 1))).toThrow(/at most 1 MB/);
  expect(() => readPreset("Filter: ON LP Fc 9 Hz\n".repeat(9999))).toThrow(/Line 65 .*at most 64 bands/);
});

describe("writePreset", () => {
  const BAND = fc.record({
    type: fc.constantFrom("lowpass", "highpass", "bandpass", "notch", "allpass", "lowshelf", "highshelf", "peaking"),
    frequency: fc.integer({ min: 20_000, max: 12_000_000 }).map((millihertz) => millihertz / 1000),
    Q: fc.integer({ min: 50, max: 800 }).map((n) => n / 100),
    shelfQ: fc.constantFrom(0.3, 0.7071, 1.5),
    gain: fc.integer({ min: -150, max: 150 }).map((n) => n / 10),
    bypass: fc.constantFrom(false, false, false, true),
  });
  const STEEP = fc.record({
    rolloff: fc.constantFrom(-12, -24, -36, -48),
    detune: fc.constantFrom(0, 700),
    family: fc.constantFrom("butterworth", "linkwitz-riley", "biquad"),
  });
  const PREAMP = fc.integer({ min: -12, max: 3 });

  /** As APO reads the lines that we write. */
  function levelsOf(text) {
    const filters = [...text.matchAll(/: ON (\w+) Fc (\S+) Hz(?: Gain (\S+) dB)? Q (\S+)/g)];
    const hertz = (hz) => Number(hz) * (/\.\d{3}$/.test(hz) ? 1000 : 1);
    const parsed = filters.map(([, code, hz, gain = 0, Q]) => ({
      code,
      hz: hertz(hz),
      gain: Number(gain),
      Q: Number(Q),
    }));
    return cookbookLevels(Number(/^Preamp: (\S+) dB$/m.exec(text)[1]), parsed, PROBES);
  }

  test("gives text that is the EQ's curve, to APO and to us", () => {
    const context = new Tone.OfflineContext(1, 0.01, RATE);
    const curveOf = (options) => {
      const eq = new ParametricEQ({ ...options, context });
      const curve = [...frequencyResponse(eq.design, PROBES).magnitude].map(decibels);
      return [curve, eq.get(), eq.dispose()];
    };
    const bands = fc.array(
      fc.tuple(BAND, STEEP).map((parts) => Object.assign({}, ...parts)),
      { maxLength: 3 },
    );
    forAll(80, PREAMP, bands, (preamp, list) => {
      const [curve, options] = curveOf({ preamp, bands: list });
      const text = writePreset(options);
      fc.pre(curve.some((level) => level > -120));
      expect(worstGap(levelsOf(text), curve, -120)).toBeLessThan(0.002);
      expect(worstGap(curveOf(readPreset(text))[0], curve, -120)).toBeLessThan(0.002);
    });
  });

  test("gives text that reads back the same", () => {
    forAll(200, PREAMP, fc.array(BAND, { maxLength: 12 }), (preamp, bands) => {
      const inUse = ({ Q, shelfQ, gain, ...band }) =>
        band.type.endsWith("shelf")
          ? { ...band, shelfQ, gain }
          : { ...band, Q, ...(band.type === "peaking" && { gain }) };
      expect(readPreset(writePreset({ preamp, bands }))).toMatchObject({ preamp, bands: bands.map(inUse) });
    });
  });

  test.each([
    [
      { type: "lowpass", family: "ladder" },
      'bands[1].family must be "butterworth", "linkwitz-riley" or "biquad" for Equalizer APO',
    ],
    [{ type: "highpass", family: "biquad", Q: 80 }, "bands[1] is out of the range of a preset"],
    [{ frequency: 24000 }, "bands[1].frequency must be under 24000 Hz"],
    [{ type: "lowpass", frequency: 16000, detune: 1200 }, "bands[1].frequency must be under 24000 Hz"],
    [{ shelfFamily: "elliptic" }, "bands[1].shelfFamily must be"],
    [{ type: "highpass", rolloff: -18 }, "bands[1].rolloff must be a multiple of -12"],
    [{ type: "highpass", morph: 0.5 }, "bands[1].morph must be 0"],
  ])("refuses %o by name", (band, message) => {
    expect(() => writePreset({ bands: [{}, band] })).toThrow(message);
  });

  test("refuses too many bands before it looks at any", () => {
    const bands = Array(20000).fill({ type: "bell" });
    expect(() => writePreset({ bands })).toThrow("bands.length must be at most 64; got 20000");
  });
});

test("preamp is a Signal in decibels, and 65 bands are refused", async () => {
  const output = await through(new Float32Array(4800).fill(1), () => {
    const eq = new ParametricEQ({ bands: [], preamp: -20 });
    eq.preamp.linearRampTo(6, 0.02, 0.02);
    return eq;
  });
  expect([output[100], output.at(-1)].map(decibels)).toEqual([expect.closeTo(-20, 4), expect.closeTo(6, 4)]);
  await render(0.01, () =>
    expect(() => new ParametricEQ(Array(65).fill({}))).toThrow("bands must be an array of 0 to 64 bands"),
  );
});

test.each(["HPQ", "LPQ"])("the Q of a %s is written back as it was read", (type) => {
  for (const Q of [0.5, 0.6, 0.9, 0.99, 1.3, 7.77]) {
    const line = `Filter 1: ON ${type} Fc 100 Hz Q ${Q}\n`;
    expect(writePreset(readPreset(line))).toContain(line);
  }
});
