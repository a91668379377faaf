/** Production builds of a project that has installed the package. */
import { build } from "esbuild";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";
import { inRoot } from "../build/paths.js";
import { run } from "../test/run.js";

/** The minified code that some imports add to an app that already has Tone. */
export async function bundleWithoutTone(project: string, contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: project },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["tone"],
    write: false,
  });
  return outputFiles[0].text;
}

/** Each builds the project's `main.js` with no special settings, and returns the folder to serve. */
export const BUNDLERS = {
  async Vite(project: string): Promise<string> {
    run(project, process.execPath, inRoot("node_modules/vite/bin/vite.js"), "build", "--outDir", "vite");
    return join(project, "vite");
  },
  async webpack(project: string): Promise<string> {
    const path = join(project, "webpack");
    const compiler = webpack({ mode: "production", context: project, entry: "./main.js", output: { path } });
    const stats = await promisify(compiler.run.bind(compiler))();
    if (stats?.hasErrors()) throw new Error(stats.toString());
    cpSync(join(project, "index.html"), join(path, "index.html"));
    return path;
  },
};
