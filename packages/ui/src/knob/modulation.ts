import type { Binding } from "../shared/binding.js";
import { liveValueOf } from "../shared/params.js";
import type { Modulation } from "./dial.js";

/** A filter's envelope sweeps its cutoff up from `baseFrequency`. */
function sweepOf(binding: Binding, base: number): Modulation {
  const cutoff = binding.signalOf("filter.frequency");
  const to = base * 2 ** Number(binding.read("filterEnvelope.octaves"));
  return { from: base, to, live: cutoff ? liveValueOf(cutoff) : binding.newest?.["modules.filter.frequency"] };
}

/** How a synth moves an option within each note. Cables into a module's `detune` move its frequency too. */
export function modulationOf(binding: Binding, option: string, value: number): Modulation {
  if (option === "filterEnvelope.baseFrequency") return sweepOf(binding, value);
  const detune = option.replace(/\.frequency$/, ".detune");
  const [own, cents] = [binding.reachOf(option), detune === option ? undefined : binding.reachOf(detune)];
  if (!own && !cents) return {};
  const { newest } = binding;
  const shifted = (hz: number, by = 0) => hz * 2 ** (by / 1200);
  const liveCents = cents && newest?.[detune] !== undefined ? newest[detune] - Number(binding.read(detune)) : 0;
  return {
    from: shifted(value + (own?.min ?? 0), cents?.min),
    to: shifted(value + (own?.max ?? 0), cents?.max),
    live: newest && shifted(newest[option] ?? value, liveCents),
  };
}
