import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { mkdirSync } from "node:fs";
import { ENTRIES } from "../build/entries.js";
import { inRoot, ROOT } from "../build/paths.js";

/** Writes the signature of every export of the built package, so that a break shows in a diff. */
export function writeApiReports(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [bundle, source] of Object.entries(ENTRIES)) {
    const name = bundle === "index" ? "buttertone" : `buttertone-${bundle}`;
    const types = inRoot("dist/types", source.replace(/\.ts$/, ".d.ts"));
    const quiet = { default: { logLevel: ExtractorLogLevel.None } };
    const config = ExtractorConfig.prepare({
      configObjectFullPath: undefined,
      packageJsonFullPath: inRoot("package.json"),
      configObject: {
        projectFolder: ROOT,
        mainEntryPointFilePath: types,
        newlineKind: "lf",
        compiler: {
          overrideTsconfig: {
            compilerOptions: { module: "NodeNext", target: "ES2022", strict: true, skipLibCheck: true, types: [] },
            files: [types],
          },
        },
        apiReport: {
          enabled: true,
          reportFileName: name,
          reportFolder: folder,
          reportTempFolder: inRoot("node_modules/.cache/api"),
          includeForgottenExports: true,
        },
        messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
      },
    });
    const { errorCount } = Extractor.invoke(config, {
      localBuild: true,
      messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
    });
    if (errorCount > 0) throw new Error(`The API report of ${name} could not be made.`);
  }
}
