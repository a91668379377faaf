import { setCustomElementsManifest, type Preview } from "@storybook/web-components-vite";
import manifest from "../../../dist/custom-elements.json?raw";
import "./docs.css";
import { theme } from "./theme.ts";

setCustomElementsManifest(JSON.parse(manifest));

const preview: Preview = {
  // Under a Docs page Storybook only hides the last story, which would play and listen on. Its signal ends it.
  beforeEach({ abortSignal, canvasElement }) {
    abortSignal.onabort = () => canvasElement.replaceChildren();
  },
  parameters: {
    layout: "fullscreen",
    a11y: { test: "error" },
    controls: { expanded: true, disableSaveFromUI: true },
    docs: { theme, canvas: { sourceState: "none" } },
    options: {
      storySort: {
        order: [
          "Welcome",
          "Synth",
          "Rack",
          "Patches",
          ["Synths"],
          "Scratchpad",
          "Components",
          ["Filter"],
          "Elements",
          "Lab",
          ["Designer"],
          "Manual",
        ],
      },
    },
  },
};

export default preview;
