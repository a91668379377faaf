declare const classes: unique symbol;

/** Where an object of a class of dsp/ lies in its kernel's memory. `Class` names that class, and those that it extends. */
export type Pointer<Class extends string> = number & { readonly [classes]: Record<Class, true> };
