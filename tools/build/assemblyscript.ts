/** Compiles a file of core's source with AssemblyScript. */
import asc, { type APIOptions } from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { factoryOf } from "./boundary.js";
import { readModules, readTable, SOURCE } from "./dsp-source.js";

/** These are no files: each makes the classes of a table or a folder. */
const FACTORIES: Record<string, (() => string) | undefined> = {
  "dsp/units/factory.ts": () => factoryOf(readTable("dsp/units/table.ts"), { name: "Unit", from: "../unit" }),
  "dsp/voices/factory.ts": () => factoryOf(readModules(), { name: "Module", from: "./module" }),
};

// dsp/platform/vector.ts has its own V128.
asc.libraryFiles.vector = "";

/** Gives `name.scalar.ts` for `name.ts` if there is one and "scalar" is among the variants, and so on. */
function readSource(name: string, variants: string[]): string | null {
  const stem = join(SOURCE, name.replace(/\.ts$/, ""));
  const path = [...variants.map((variant) => `${stem}.${variant}.ts`), `${stem}.ts`].find(existsSync);
  return path ? readFileSync(path, "utf8") : null;
}

/** Keeps the functions whose names fit a pattern from being inlined. */
function keepApart(pattern: string) {
  return {
    afterCompile(module: binaryen.Module) {
      binaryen.setPassArgument("no-inline", pattern);
      module.runPasses(["no-inline"]);
    },
  } as NonNullable<APIOptions["transforms"]>[number];
}

/** @param apart - A pattern, with `*` for any text, of the functions that are not to be inlined. */
export async function compile(entry: string, variants: string[], flags: string[], apart?: string): Promise<Uint8Array> {
  const bytes: Uint8Array[] = [];
  const { error, stderr } = await asc.main(
    [
      ...["dsp/platform/math.ts", entry, "--outFile", "kernel.wasm", "-O3", "--noAssert", ...flags],
      ...["--runtime", "stub", "--use", "__new=dsp/platform/heap/allocateObject", "--use", "abort="],
      ...["--use", "Math=dsp/platform/math/HostMath"],
    ],
    {
      transforms: apart ? [keepApart(apart)] : [],
      readFile: (name) => FACTORIES[name]?.() ?? readSource(name, variants),
      writeFile: (_, contents) => void bytes.push(contents as Uint8Array),
    },
  );
  if (error) throw new Error(`${entry} did not compile as ${variants}:\n${stderr.toString()}`);
  return bytes[0];
}
