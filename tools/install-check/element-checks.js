import { build } from "esbuild";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { inRoot, writeFile } from "../build/paths.js";
import { blocksIn } from "../docs/examples.js";
import { availableBrowsers, launch } from "../test/browsers.js";
import { listen } from "../test/listen.js";
import { inNode, typeCheck } from "../test/run.js";
import { serve } from "../test/serve.js";
import { hasSoundSink } from "../test/sound-sink.js";
import { BUNDLERS, bundleWithoutTone } from "./bundlers.js";
import { copyProject } from "./project.js";

const TAGS = ["bt-envelope", "bt-eq", "bt-keyboard", "bt-knob", "bt-panel", "bt-response", "bt-scope", "bt-select"];
const STRICT = "default-src 'self'";

const TYPED = `
import * as Tone from "tone";
import { Filter, ParametricEQ, PolySynth } from "buttertone";
import type { KnobElement } from "buttertone/ui";
import "buttertone/ui";

const knob: KnobElement = document.createElement("bt-knob");
for (knob.param of [new Filter().frequency, new Tone.Gain().gain, Tone.getTransport().bpm]) knob.addEventListener("input", () => knob.value.toFixed());
document.body.append(knob);
document.createElement("bt-response").node = new Tone.Filter();
document.createElement("bt-eq").node = new ParametricEQ();
document.createElement("bt-scope").node = new AudioContext().createGain();
for (const instrument of [new PolySynth(), new Tone.Sampler()]) document.createElement("bt-keyboard").instrument = instrument;
// @ts-expect-error The types are real, and not any.
knob.taper = "steep";
// @ts-expect-error
document.createElement("bt-eq").node = new Filter();
// @ts-expect-error
knob.noSuchMember;
`;

const REACT = `
import { useRef } from "react";
import { Filter, ParametricEQ, PolySynth } from "buttertone";
import type { KnobElement } from "buttertone/ui";
import "buttertone/ui";

export function Panel({ filter }: { filter?: Filter }) {
  const knob = useRef<KnobElement>(null);
  return [
    <bt-knob key="a" ref={knob} className="big" param={filter?.Q} min="1" max={20} onInput={(event) => event.currentTarget.value.toFixed()} />,
    <bt-select node={filter} option="type" choices={["lowpass"]} onChange={(event) => event.nativeEvent.detail.option.trim()} />,
    <bt-envelope node={filter} onInput={(event) => event.nativeEvent.detail.value.toFixed()} />,
    <bt-response node={filter} editable noSpectrum onChange={(event) => event.nativeEvent.detail.shelfQ?.toFixed()}>text</bt-response>,
    <bt-eq node={new ParametricEQ()} />,
    <bt-keyboard instrument={new PolySynth()} from="C2" computer-keys="focus" />,
    <bt-scope node={filter} style={{ height: 90 }} />,
    // @ts-expect-error
    <bt-knob taper="steep" />,
    // @ts-expect-error
    <bt-eq node={filter} />,
  ];
}
`;

// Vue's template checker reads a tag's props from `$props` of its entry in GlobalComponents.
const VUE = `
import * as Tone from "tone";
import { reactive, type GlobalComponents } from "vue";
import { Filter, ParametricEQ, PolySynth } from "buttertone";
import "buttertone/ui";

type Props<Tag extends keyof GlobalComponents> = GlobalComponents[Tag] extends new () => { $props: infer P } ? P : never;
const state = reactive({ filter: new Filter(), eq: new ParametricEQ(), synth: new PolySynth(), theirs: new Tone.Filter(), sampler: new Tone.Sampler() });
export const knobs: Props<"bt-knob">[] = [
  { param: state.filter.Q, min: "1", class: "big", key: 1, onInput: ({ detail, target }) => detail.value + target.value },
  { param: state.theirs.frequency },
  // @ts-expect-error
  { taper: "steep" },
];
export const plots: Props<"bt-response">[] = [{ node: state.filter, output: state.theirs, curves: [{ node: state.theirs }] }];
export const scopes: Props<"bt-scope">[] = [{ node: state.filter }, { node: state.theirs }];
export const keyboards: Props<"bt-keyboard">[] = [{ instrument: state.synth }, { instrument: state.sampler }];
export const editors: Props<"bt-eq">[] = [
  { node: state.eq },
  // @ts-expect-error
  { node: state.filter },
];
`;

/** The checks of `buttertone/ui`, on a project that has installed the package, and neither Lit nor rxjs. */
export function checkElements(installed) {
  const project = `${installed}-elements`;
  /** The manual's synth panel, by its bundler. */
  const built = {};
  beforeAll(async () => {
    copyProject(installed, project, ["rxjs"]);
    writeFile(join(project, "main.js"), blocksIn("docs/elements.md")[0].code);
    for (const [name, bundle] of Object.entries(BUNDLERS)) built[name] = await bundle(project);
  });

  test("on a server the import does nothing", () => {
    const code = `const before = Reflect.ownKeys(globalThis).length;
      const { KnobElement } = await import("buttertone/ui");
      console.log(Reflect.ownKeys(globalThis).length - before, typeof KnobElement);`;
    expect(inNode(project, code)).toBe("0 function");
  });

  test("they have types, and a manifest", () => {
    writeFile(join(project, "elements.ts"), TYPED);
    expect(typeCheck(project, "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "elements.ts")).toBe(
      "",
    );
    const manifest = readFileSync(join(project, "node_modules/buttertone/dist/custom-elements.json"), "utf8");
    const { declarations } = JSON.parse(manifest).modules[0];
    expect(declarations.map(({ tagName }) => tagName).sort()).toEqual(TAGS);
    const knob = declarations.find(({ tagName }) => tagName === "bt-knob");
    expect(knob.attributes.map(({ name }) => name).join()).toBe("option,label,min,max,step,taper,unit,value,learning");
  });

  test("their declarations need neither React nor Vue, even where libraries are checked", () => {
    writeFile(join(project, "bare.ts"), 'import "buttertone/ui";');
    const { options } = ts.convertCompilerOptionsFromJson({ strict: true, module: "nodenext", types: [] }, project);
    const program = ts.createProgram([join(project, "bare.ts")], options);
    const ours = program.getSourceFiles().filter(({ fileName }) => fileName.includes("buttertone/dist/types/ui/"));
    expect(ours.map(({ fileName }) => basename(fileName))).toContain("frameworks.d.ts");
    expect(ours.flatMap((file) => program.getSemanticDiagnostics(file)).map(({ messageText }) => messageText)).toEqual(
      [],
    );
  });

  test.each([
    ["React", "@types/react", "panel.tsx", REACT],
    ["Vue", "vue", "panel.ts", VUE],
  ])("their tags have types in %s, with no declarations of the user's", (name, types, file, code) => {
    const folder = `${project}-${name}`;
    copyProject(project, folder, []);
    mkdirSync(join(folder, "node_modules/@types"), { recursive: true });
    symlinkSync(inRoot("node_modules", types), join(folder, "node_modules", types), "junction");
    writeFile(join(folder, file), code);
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--jsx", "react-jsx"];
    expect(typeCheck(folder, ...flags, file)).toBe("");
  });

  // esbuild escapes every other string, but not a tagged template.
  test.each(["buttertone", "buttertone-tone", "buttertone-ui"])(
    "%s.min.js is ASCII, so that it reads the same on a page that names no charset",
    (name) => {
      const script = readFileSync(join(project, `node_modules/buttertone/dist/${name}.min.js`), "utf8");
      expect(script.match(/\P{ASCII}/gu)).toBeNull();
    },
  );

  test("they add at most 65 kB gzipped, and nothing to a bundle that does not import them", async ({ annotate }) => {
    const elements = await bundleWithoutTone(project, 'import "buttertone/ui";');
    const bytes = gzipSync(elements).length;
    await annotate(`${bytes} bytes`);
    expect(elements).toContain("bt-knob");
    expect(bytes).toBeLessThan(65_000);
    expect(await bundleWithoutTone(project, 'export * from "buttertone";')).not.toMatch(/bt-knob|customElements/);
  });

  describe.each(availableBrowsers().filter((name) => name === "chromium" || hasSoundSink()))("in %s", (name) => {
    let browser;
    beforeAll(async () => void (browser = await launch(name)));
    afterAll(() => browser.close());

    /** Plays a note from the computer's keyboard, and expects to hear it and to see it. */
    async function openAndPlay(folder, path, { csp, file } = {}) {
      const [site, page] = await Promise.all([
        serve(folder, csp && { "content-security-policy": csp }),
        browser.newPage(),
      ]);
      const errors = [];
      page.on("pageerror", ({ message }) => errors.push(message));
      onTestFinished(() => Promise.all([site.close(), page.close()]));
      const level = await listen(page);
      await page.addInitScript(`globalThis.refused = [];
        addEventListener("securitypolicyviolation", ({ effectiveDirective }) => refused.push(effectiveDirective));`);
      await page.goto(`${file ? pathToFileURL(folder) : site.url}/${path}`);
      await page.locator("bt-keyboard [role=status]").click();
      await page.keyboard.down("h");
      await expect.poll(() => level()).toBeGreaterThan(0.02);
      await page.locator("bt-response").scrollIntoViewIfNeeded();
      await expect.poll(() => page.locator("bt-response [part=spectrum]").getAttribute("d")).toMatch(/^M/);
      const { height } = await page.locator("bt-response").boundingBox();
      // In a panel, the plot is as high as the section beside it.
      if (await page.locator("bt-panel").count()) expect(height).toBeGreaterThanOrEqual(180);
      else expect(height).toBe(240);
      expect((await page.locator("[aria-label=E4]").boundingBox()).x).toBeGreaterThan(500);
      expect((await page.evaluate("refused")).filter((directive) => directive.startsWith("style"))).toEqual([]);
      // Firefox raises these when the policy blocks Tone's clock and our worklet, which both have a fallback.
      const isBlockedBlob = (message) => csp && /blocked a (worker )?script .* at blob:/.test(message);
      expect(errors.filter((message) => !isBlockedBlob(message))).toEqual([]);
      return { page, level };
    }

    test("they work in React's StrictMode under a strict CSP, and let go when unmounted", async () => {
      const options = { absWorkingDir: project, entryPoints: ["panel.js"], outfile: "react/panel.js", bundle: true };
      await build({
        ...options,
        nodePaths: [inRoot("node_modules")],
        define: { "process.env.NODE_ENV": '"development"' },
      });
      writeFile(join(project, "react/panel.html"), readFileSync(join(project, "panel.html")));
      const { page, level } = await openAndPlay(join(project, "react"), "panel.html", { csp: STRICT });
      await page.locator("bt-knob [role=slider]").press("Home");
      await expect.poll(() => page.locator("output").textContent()).toBe("500");
      await expect.poll(() => page.locator("bt-response [role=slider]").getAttribute("aria-valuenow")).toBe("500");
      expect(await page.getByLabel("Band 1 Hz").inputValue()).toBe("350");
      await expect.poll(() => page.locator("[role=meter]").getAttribute("aria-valuenow")).not.toBe("-60");
      await page.evaluate("root.unmount()");
      await expect.poll(() => level()).toBe(0);
    });

    test.each(Object.keys(BUNDLERS))("the manual's synth panel, built by %s, plays", async (bundler) => {
      await openAndPlay(built[bundler], "index.html");
    });

    test("the tutorial's page plays when it is opened by double click", async () => {
      const { code } = blocksIn("docs/tutorial.md", "html").at(-1);
      const places = {
        "Tone.js": "tone/build",
        "buttertone.min.js": "buttertone/dist",
        "buttertone-ui.min.js": "buttertone/dist",
        "buttertone-patches.min.js": "buttertone/dist",
      };
      for (const [file, folder] of Object.entries(places))
        writeFile(join(project, "tutorial", file), readFileSync(join(project, "node_modules", folder, file)));
      writeFile(join(project, "tutorial/synth.html"), code);
      const { page } = await openAndPlay(join(project, "tutorial"), "synth.html", { file: true });
      await page.locator("bt-panel [part=presets]").selectOption("acid");
      await page.getByRole("slider", { name: "Accent" }).first().waitFor();
    });
  });
}
