import { of, Subject, type Observable } from "rxjs";

interface Disposable {
  readonly disposed: boolean;
  dispose(): unknown;
}

const disposals = /* @__PURE__ */ new WeakMap<Disposable, Subject<void>>();

/** Emits when a Tone object is disposed of. Tone has no event for that, so the object's method is wrapped. */
export function disposalOf(target: Disposable): Observable<void> {
  if (target.disposed) return of(undefined);
  const known = disposals.get(target);
  if (known) return known;
  const disposal = new Subject<void>();
  const dispose = target.dispose.bind(target);
  target.dispose = () => {
    disposal.next();
    return dispose();
  };
  disposals.set(target, disposal);
  return disposal;
}
