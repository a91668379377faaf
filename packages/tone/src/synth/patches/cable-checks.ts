import { show } from "@buttertone/core/check";
import {
  ENVELOPE,
  MAX_SOURCES,
  MODULES,
  nameOf,
  NOTE_SOURCES,
  OUTPUT,
  parseCable,
  type Cable,
  type ModuleDeclaration,
  type Patch,
} from "@buttertone/core/patch";
import { adviceFor } from "@buttertone/web-audio/main-thread";
import { own } from "./written-patch.js";

/** A cable's name as `get` writes it. A name that is no cable's comes back as it is. */
export function tidyCableName(name: string): string {
  const cable = parseCable(name);
  return cable ? nameOf(cable) : name;
}

/** The same for the path of an option, which may be a cable's. */
export function tidyPath(path: string): string {
  return path.replace(/^cables\.(.*)/s, (_, name: string) => `cables.${tidyCableName(name)}`);
}

export function readCable(name: string): Cable {
  const cable = parseCable(name);
  if (cable) return cable;
  throw new RangeError(
    `The cable ${show(name)} must be named "from -> to" or "from -> to.parameter", ` +
      `with up to ${MAX_SOURCES} sources multiplied, as in "lfo * wheel -> output.detune"`,
  );
}

function targetNamed(name: string, modules: Patch["modules"]): ModuleDeclaration | undefined {
  if (name === "output") return { options: OUTPUT, hasInput: true };
  if (name === "envelope") return { options: ENVELOPE };
  const module = own(modules, name);
  return module && MODULES[module.kind];
}

/** Throws unless both ends of a cable are there. */
export function checkCable(name: string, modules: Patch["modules"]): void {
  const { sources, target, parameter } = readCable(name);
  const fault = (cause: string, advice: string) => new RangeError(`The cable ${show(name)} ${cause}. ${advice}`);
  const names = Object.keys(modules);

  const allSources = [...names, ...NOTE_SOURCES, "envelope"];
  const stray = sources.find((source) => !allSources.includes(source));
  if (stray) throw fault(`comes from ${show(stray)}, which is no source`, adviceFor(stray, allSources, "sources"));

  const declaration = targetNamed(target, modules);
  if (!declaration) {
    const advice = adviceFor(target, [...names, "output", "envelope"], "targets");
    throw fault(`leads to ${show(target)}, which is no module`, advice);
  }

  const { options, hasInput } = declaration;
  const parameters = Object.keys(options).filter((option) => options[option].is === "parameter");
  if (parameter === undefined ? hasInput : parameters.includes(parameter)) return;
  const advice = parameters.length > 0 ? adviceFor(parameter ?? "", parameters, "parameters") : "It has no parameters.";
  if (parameter === undefined) throw fault(`leads into ${show(target)}, which has no audio input`, advice);
  const cause = own(options, parameter) ? "takes no cable" : `is no parameter of ${show(target)}`;
  throw fault(`leads to ${show(parameter)}, which ${cause}`, advice);
}
