/**
 * The elements' tags in React's JSX and in Vue's templates. TypeScript passes over an addition to a module that a project
 * lacks, and each `@ts-ignore` is for such a project. The build puts this file beside the declarations of index.ts.
 */
/* eslint-disable @typescript-eslint/ban-ts-comment */
import type { EQEdit, FilterEdit, KeyboardNote, PanelEdit } from "./index.js";

/** The `detail` of each element's `input` and `change` events. */
interface Details {
  "bt-response": FilterEdit;
  "bt-eq": EQEdit;
  "bt-knob": { value: number; option?: string };
  "bt-select": { value: string | number | boolean; option: string };
  "bt-envelope": { value: number; option: string };
  "bt-keyboard": KeyboardNote;
  "bt-scope": never;
  "bt-panel": PanelEdit;
}

type Tag = keyof Details;
type ElementOf<T extends Tag> = HTMLElementTagNameMap[T];
type EventOf<T extends Tag> = CustomEvent<Details[T]> & { target: ElementOf<T> };

/** As in an attribute, a number may be given as text. */
type Given<Value> = Value | (Value extends number ? `${number}` : never) | null | undefined;

type Properties<E> = {
  [Name in Exclude<keyof E, keyof HTMLElement> as E[Name] extends (...args: never[]) => unknown ? never : Name]?: Given<
    E[Name]
  >;
};

/** A framework's `Common` attributes, with listeners for an element's own `Event`. */
type WithEvents<Common, Event> = Omit<Common, "onInput" | "onChange"> & {
  onInput?: (event: Event) => void;
  onChange?: (event: Event) => void;
};

// @ts-ignore
declare module "react" {
  // @ts-ignore
  type ButtertoneAttributes<T extends Tag> = DetailedHTMLProps<HTMLAttributes<ElementOf<T>>, ElementOf<T>>;
  // @ts-ignore
  type ButtertoneEvent<T extends Tag> = SyntheticEvent<ElementOf<T>, EventOf<T>>;
  type ButtertoneTags = {
    [T in Tag]: Properties<ElementOf<T>> & WithEvents<ButtertoneAttributes<T>, ButtertoneEvent<T>>;
  };

  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface IntrinsicElements extends ButtertoneTags {}
  }
}

// @ts-ignore
type VueAttributes = import("vue").HTMLAttributes & import("vue").PublicProps;
/** A node that is read from Vue's state has a type of its own, without the private members. */
// @ts-ignore
type FromState<Props> = { [Name in keyof Props]: Props[Name] | import("vue").UnwrapRef<Props[Name]> };
type VueTags = {
  [T in Tag]: new () => ElementOf<T> & {
    $props: FromState<Properties<ElementOf<T>>> & WithEvents<VueAttributes, EventOf<T>>;
  };
};

// @ts-ignore
declare module "vue" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalComponents extends VueTags {}
}
