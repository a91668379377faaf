/** The parameters by which a link opens something on a page, such as `&rack=`. */
import { addons } from "storybook/preview-api";

/** Asks .storybook/manager.ts to take a parameter out of the address bar. */
const FORGET_PARAMETER = "buttertone/forget-parameter";

/** Storybook's frame has the address that it was loaded with, so after Back only the outer page has the link. */
export function parameterOf(name: string): string | null {
  const outer = frameElement?.ownerDocument.location;
  return new URLSearchParams(location.search).get(name) ?? new URLSearchParams(outer?.search).get(name);
}

/** Storybook would otherwise carry it from page to page for good. */
export function forgetParameter(name: string): void {
  if (parameterOf(name) === null) return;
  const address = new URL(location.href);
  address.searchParams.delete(name);
  history.replaceState(history.state, "", address);
  addons.getChannel().emit(FORGET_PARAMETER, name);
}
