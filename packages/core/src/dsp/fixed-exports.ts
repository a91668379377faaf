// The kernel of core's `filter` and `filtfilt`. It is apart so that no worklet has to carry it.
import { Audio } from "./audio";
import { FixedFilter } from "./fixed-filter";
import { List } from "./platform/list";

export * from "./audio-exports";

export function createNumbers(length: i32): List<f64> {
  return List.of<f64>(length);
}
export function setNumber(numbers: List<f64>, index: i32, value: f64): void {
  numbers[index] = value;
}
export function createFixedFilter(rows: List<f64>, hz: f64, sampleRate: f64, before: f64): FixedFilter {
  return new FixedFilter(rows, hz, sampleRate, before);
}
export function processFixedFilter(filter: FixedFilter, audio: Audio, frames: i32): void {
  filter.process(audio, frames);
}
