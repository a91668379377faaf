import { addons } from "storybook/manager-api";
import { theme } from "./theme.ts";

addons.setConfig({
  theme,
  // Closed at first, so that a page's curve and controls fit on the first screen.
  bottomPanelHeight: 0,
  layoutCustomisations: {
    // Only the components have Storybook controls; elsewhere the panel would be empty.
    showPanel: ({ storyId = "" }: { storyId?: string }, shown: boolean) => storyId.startsWith("components-") && shown,
  },
});

// The event of src/ui/address.ts.
addons.register("buttertone", (api) =>
  api.on("buttertone/forget-parameter", (name: string) =>
    api.applyQueryParams({ [name]: undefined }, { replace: true }),
  ),
);
