import type { Preview } from "@storybook/web-components-vite";
import { theme } from "./theme.ts";

const preview: Preview = {
  parameters: {
    layout: "fullscreen",
    a11y: { test: "error" },
    controls: { expanded: true, disableSaveFromUI: true },
    docs: { theme, canvas: { sourceState: "none" } },
    options: {
      storySort: {
        order: [
          "Welcome",
          "Rack",
          "Patches",
          ["Synths"],
          "Scratchpad",
          "Components",
          ["Filter"],
          "Lab",
          ["Designer"],
          "Manual",
        ],
      },
    },
  },
};

export default preview;
