import { GLOBALS_UPDATED } from "storybook/internal/core-events";
import { addons } from "storybook/manager-api";
import { theme } from "./theme.ts";

addons.setConfig({
  theme,
  // Closed at first, so that a page's curve and controls fit on the first screen.
  layout: { bottomPanelHeight: 0 },
  layoutCustomisations: {
    // Only the components have Storybook controls; elsewhere the panel would be empty.
    showPanel: ({ storyId = "" }: { storyId?: string }, shown: boolean) => storyId.startsWith("components-") && shown,
  },
});

addons.register("buttertone", (api) => {
  const forgotten = new Set<string>();
  const remove = (name: string) => api.applyQueryParams({ [name]: undefined }, { replace: true });
  // The event of src/ui/address.ts.
  api.on("buttertone/forget-parameter", (name: string) => {
    forgotten.add(name);
    remove(name);
  });
  // Storybook rewrites the address as a page opens, from a state that may not have heard of the removal yet.
  api.on(GLOBALS_UPDATED, () => {
    for (const name of forgotten) {
      if (api.getQueryParam(name) === undefined) forgotten.delete(name);
      else remove(name);
    }
  });
  addEventListener("popstate", () => forgotten.clear());
});
