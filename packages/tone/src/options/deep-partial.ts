import type { ToneAudioNode } from "tone";

/** `T` with every option, and every option of an option, left optional. */
export type DeepPartial<T> = {
  [Name in keyof T]?: T[Name] extends
    ToneAudioNode | readonly unknown[] | null | undefined | ((...args: never[]) => unknown)
    ? T[Name]
    : T[Name] extends object
      ? DeepPartial<T[Name]>
      : T[Name];
};
