/** Production builds of a project's `main.js`, with no special settings. Each returns the folder to serve. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";
import { inRoot } from "../build/paths.js";
import { run } from "../test/run.js";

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
