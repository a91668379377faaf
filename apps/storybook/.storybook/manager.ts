import { addons } from "storybook/manager-api";
import { theme } from "./theme.ts";

addons.setConfig({
  theme,
  layoutCustomisations: {
    // Only the components have Storybook controls; elsewhere the panel would be empty.
    showPanel: ({ storyId }: { storyId?: string }, shown: boolean) =>
      Boolean(storyId?.startsWith("components-")) && shown,
  },
});
