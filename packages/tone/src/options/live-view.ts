import { isPlain, type Options } from "./nested.js";

/** Options as an object whose properties, at any depth, read from `read` and write through `write`. */
export function liveView(read: () => Options, write: (changes: Options) => void): Options {
  // An option that is not there yet has no setter, so an assignment to it goes up to the prototype.
  const others = new Proxy({}, { set: (_, name, value) => (write({ [name]: value }), true) });
  const view: Options = Object.create(others);
  for (const name of Object.keys(read())) {
    const get = () => {
      const value = read()[name];
      return isPlain(value) ? liveView(() => read()[name] as Options, set) : value;
    };
    const set = (value: unknown) => write({ [name]: value });
    Object.defineProperty(view, name, { get, set, enumerable: true, configurable: true });
  }
  return view;
}
