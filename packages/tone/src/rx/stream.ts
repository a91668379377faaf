import { refuse } from "@buttertone/core/check";
import { from, throwError, type Observable, type ObservableInput } from "rxjs";

export function streamOf<T>(source: ObservableInput<T>, name = "source"): Observable<T> {
  try {
    return from(source);
  } catch {
    return refuse(name, source, "an Observable, or an array, promise or iterable");
  }
}

export function reportUnhandled(error: unknown): void {
  throwError(() => error).subscribe();
}
