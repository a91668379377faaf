/**
 * The time at which a `set` is to act travels in its options, under a symbol. Tone's own nodes hand
 * options on to their parts but take no second argument, and they never look at a symbol.
 */
const TIME = /* @__PURE__ */ Symbol.for("buttertone.time");

export function withTime<Options extends object>(options: Options, time: number | undefined): Options {
  return { ...options, [TIME]: time };
}

export function timeOf(options: object): number | undefined {
  return Reflect.get(options, TIME);
}
