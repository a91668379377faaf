/** The words in which the files that AssemblyScript compiles too name their arrays. It gets dsp/platform/list.ts in place of this. */
export type Index = number;
export type List<T> = readonly T[];
export interface Numbers {
  readonly length: number;
  [index: number]: number;
}
