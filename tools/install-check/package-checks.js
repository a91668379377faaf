import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { publint } from "publint";
import { expect, test } from "vitest";
import { inRoot, writeFile } from "../build/paths.js";
import { blocksIn } from "../docs/examples.js";
import { inNode, run, typeCheck } from "../test/run.js";
import { bundleWithoutTone } from "./bundlers.js";
import { copyProject } from "./project.js";

const TYPED = `
import * as Tone from "tone";
import { Filter, ModularSynth, MonoSynth, PolySynth, type FilterOptions, type PolySynthVoice } from "buttertone";
import { frequencyResponse } from "buttertone/core";
import * as patches from "buttertone/patches";
import { modulate } from "buttertone/rx";
import { createFilter } from "buttertone/web-audio";

const options: Partial<Tone.FilterOptions> = { type: "notch", rolloff: -24 };
const filter = new Filter(options satisfies Partial<FilterOptions>);
const cutoff: Tone.Signal<"frequency"> = filter.frequency;
modulate(cutoff, ["C4", 440]);
const gains: Float64Array = frequencyResponse(filter.design, [440]).magnitude;
new Tone.PolySynth(MonoSynth, { keyTracking: gains[0], filter: { family: "bessel" } }).set({ filter: { rolloff: -18 } });
const poly: PolySynth<Tone.MonoSynth> = new PolySynth(Tone.MonoSynth, { filter: { Q: 2 } });
const any: PolySynth = poly.set({ filter: { family: "diode" } });
const chosen: PolySynthVoice = Math.random() < 0.5 ? Tone.Synth : MonoSynth;
const either: PolySynth = new PolySynth(chosen, { envelope: { attack: 0.1 }, filter: { Q: 2 } });
const index: number = new PolySynth(Tone.FMSynth, { harmonicity: 2 }).set({ modulationIndex: 4 }).get().modulationIndex;
new PolySynth(Tone.DuoSynth, { vibratoAmount: index, voice0: { oscillator: { type: "square" } } });
class Bell extends Tone.MembraneSynth { ring() {} }
const bells: PolySynth<Bell> = new PolySynth(Bell, { pitchDecay: 0.1 });
// @ts-expect-error An FMSynth has no filter.
new PolySynth(Tone.FMSynth).set({ filter: { Q: 2 } });
const plain: Promise<AudioNode & { gain: AudioParam }> = createFilter(new AudioContext(), { family: "ladder" });
// @ts-expect-error The types are real, and not any.
filter.family = "moog";
// @ts-expect-error
new MonoSynth({ keyTracking: "full" });
const acid = new ModularSynth(patches.acid);
const resonance: Tone.Signal<"number"> = acid.modules.filter.Q;
for (const patch of Object.values(patches)) acid.load(patch);
// @ts-expect-error The patch has no such module.
acid.modules.filtre;
`;

/** The checks that need no browser, on a project that has installed the package, tone and rxjs. */
export function checkPackage(project) {
  const installed = join(project, "node_modules/buttertone");

  test("imports in Node with no side effect of ours", () => {
    const code = `
      globalThis.TONE_SILENCE_LOGGING = true;
      await Promise.all([import("tone"), import("rxjs")]);
      const state = () => JSON.stringify([Reflect.ownKeys(globalThis), process.getActiveResourcesInfo().filter((name) => name === "Timeout")]);
      const before = state();
      WebAssembly.Module = URL.createObjectURL = null;
      const entries = await Promise.all(["buttertone", "buttertone/rx", "buttertone/core", "buttertone/web-audio", "buttertone/tone"].map((name) => import(name)));
      console.log(state() === before, typeof entries[0].Filter, typeof entries[1].modulate, typeof entries[2].design);`;
    expect(inNode(project, code)).toBe("true function function function");
  });

  test("runs without rxjs, and core without tone either", () => {
    copyProject(project, `${project}-tone`, ["rxjs"]);
    expect(inNode(`${project}-tone`, 'console.log((await import("buttertone")).Filter.name)')).toMatch(/Filter$/);
    copyProject(project, `${project}-bare`, ["rxjs", "tone"]);
    const code = `import { design, stepResponse } from "buttertone/core";
      console.log(stepResponse(design({ frequency: 10, sampleRate: 100 }), 200).at(-1).toFixed(6));`;
    expect(inNode(`${project}-bare`, code)).toBe("1.000000");
    expect(JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).dependencies).toBeUndefined();
  });

  test("has patches that need no other package, of which a bundle holds only those that it uses", async () => {
    copyProject(project, `${project}-patches`, ["rxjs", "tone"]);
    const print = 'import { kick } from "buttertone/patches"; console.log(JSON.stringify(kick));';
    const json = inNode(`${project}-patches`, print);
    expect(JSON.parse(json).controls.length).toBeGreaterThan(3);
    expect((await bundleWithoutTone(project, print)).length).toBeLessThan(json.length + 100);
  });

  test("filters in node-web-audio-api, with neither tone nor rxjs", () => {
    copyProject(project, `${project}-plain`, ["rxjs", "tone"]);
    symlinkSync(
      inRoot("node_modules/node-web-audio-api"),
      join(`${project}-plain`, "node_modules/node-web-audio-api"),
      "junction",
    );
    writeFile(join(`${project}-plain`, "main.js"), blocksIn("docs/web-audio.md", "js")[0].code);
    expect(run(`${project}-plain`, process.execPath, "main.js").trim()).toBe("0.707");
  });

  test.each([
    ["bundler", "esnext"],
    ["nodenext", "nodenext"],
  ])("has types that resolve under %s", (resolution, module) => {
    writeFile(join(project, "typed.ts"), TYPED);
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", module, "--moduleResolution", resolution];
    expect(typeCheck(project, ...flags, "typed.ts")).toBe("");
  });

  test("names no private workspace in its code or types", () => {
    const files = readdirSync(installed, { recursive: true }).filter((name) => /\.(js|d\.ts)$/.test(name));
    expect(files.length).toBeGreaterThan(20);
    expect(files.filter((name) => readFileSync(join(installed, name), "utf8").includes("@buttertone/"))).toEqual([]);
    expect(existsSync(join(project, "node_modules/@buttertone"))).toBe(false);
  });

  test("passes publint and attw", async () => {
    expect((await publint({ pkgDir: installed, pack: false, level: "warning" })).messages).toEqual([]);
    run(project, "tar", "-czf", "installed.tgz", "-C", "node_modules", "buttertone");
    const attw = inRoot("node_modules/@arethetypeswrong/cli/dist/index.js");
    expect(
      run(
        project,
        process.execPath,
        attw,
        "installed.tgz",
        "--profile",
        "esm-only",
        "--exclude-entrypoints",
        "worklet.js",
        "custom-elements.json",
      ),
    ).toContain("buttertone/core");
  });

  test("has source maps that lead to the TypeScript", () => {
    const code =
      'import { design } from "buttertone/core"; try { design({}) } catch (error) { console.log(error.stack) }';
    expect(inNode(project, code, "--enable-source-maps")).toMatch(/check\.ts:\d+.*spec\.ts:\d+/s);
    const [script, map] = ["", ".map"].map((end) =>
      readFileSync(join(installed, `dist/buttertone.min.js${end}`), "utf8"),
    );
    const lines = script.slice(0, script.indexOf('"AudioWorklet needs a secure')).split("\n");
    const payload = JSON.parse(map);
    const { originalSource, originalLine } = new SourceMap(payload).findEntry(lines.length - 1, lines.at(-1).length);
    const source = payload.sourcesContent[payload.sources.indexOf(originalSource)];
    expect(source.split("\n")[originalLine]).toContain("AudioWorklet needs a secure");
  });

  test("adds at most 50 kB gzipped for Filter", async ({ annotate }) => {
    const code = await bundleWithoutTone(project, 'export { Filter } from "buttertone";');
    const bytes = gzipSync(code).length;
    await annotate(`${bytes} bytes`);
    expect(code).toContain("registerProcessor");
    expect(bytes).toBeLessThanOrEqual(50_000);
  });

  test.each(["PeakLimiter", "DJFilter", "Phaser", "FeedbackCombFilter"])("brings one worklet for %s", async (name) => {
    const code = await bundleWithoutTone(project, `export { ${name} } from "buttertone";`);
    expect(code.match(/\bregisterProcessor\(/g)).toHaveLength(1);
  });
}
