/** The stages that are not filters. They end with their host. */
import type { OptionOf, ParameterOf, UNITS } from "@buttertone/core/process";
import type { MixStage, Source, UnitStage } from "../protocol.js";
import type { Host } from "./host.js";
import { nativeMix } from "./native-mix.js";
import type { ControlSource, NativeStandIn } from "./diagram.js";

type Units = typeof UNITS;

/** A unit of core's table, by the names that it declares. */
export interface HostedUnit<Name extends keyof Units> {
  unit: Name;
  source: Source;
  /** One that is left out stays at its default. */
  parameters: Partial<Record<ParameterOf<Units[Name]>, ControlSource>>;
  options?: Record<OptionOf<Units[Name]>, number>;
  /** The filter stage whose smoothing its parameters share. Without one, they have the default. */
  lead?: Source;
  /** For a unit whose results are controls: the controls that get them. */
  drives?: ControlSource[];
  linked?: UnitStage["linked"];
  standIn: NativeStandIn<ParameterOf<Units[Name]>, OptionOf<Units[Name]>>;
  /** A control that the stand-in cannot play. Once it leaves 0, the unit needs our own engine, as a linked one always does. */
  feedback?: ControlSource;
}

export function addMix(
  host: Host,
  mix: Pick<MixStage, "law" | "sources" | "lead">,
  levels: ControlSource[],
  output?: AudioNode,
): Source {
  const controls = host.indicesOf(levels);
  return host.addStage({ ...mix, kind: "mix", controls }, output, ({ wires, nodeOf, signalOf }) =>
    nativeMix(wires, mix.law, mix.sources.map(nodeOf), controls.map(signalOf)),
  );
}

export function addUnit<Name extends keyof Units>(host: Host, hosted: HostedUnit<Name>, output?: AudioNode): Source {
  const { parameters: named, options = {}, drives: driven, standIn, feedback, ...unit } = hosted;
  const indices = host.indicesOf(Object.values(named) as ControlSource[]);
  const byName = <T>(values: T[]) => Object.fromEntries(Object.keys(named).map((name, i) => [name, values[i]]));
  const drives = driven && host.indicesOf(driven);
  if (unit.linked) host.needEngine();
  feedback?.feed({ hold: (value) => value === 0 || host.needEngine(), connect: () => host.needEngine() });

  const stage: UnitStage = { ...unit, kind: "unit", parameters: byName(indices), options, drives };
  return host.addStage(stage, output, ({ wires, nodeOf, signalOf, drive }) => {
    const made = [
      (standIn as NativeStandIn)(wires, nodeOf(unit.source), byName(indices.map(signalOf)), options),
    ].flat();
    drives?.forEach((control, i) => drive(control, made[i]));
    return drives ? undefined : made[0];
  });
}
