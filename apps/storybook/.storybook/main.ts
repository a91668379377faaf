import type { StorybookConfig } from "@storybook/web-components-vite";
import { mergeConfig } from "vite";
import { catalogueConfig } from "./vite.ts";

const config: StorybookConfig = {
  framework: "@storybook/web-components-vite",
  stories: ["../src/**/*.stories.ts"],
  addons: ["@storybook/addon-docs", "@storybook/addon-a11y"],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: {
    actions: false,
    backgrounds: false,
    interactions: false,
    measure: false,
    outline: false,
    sidebarOnboardingChecklist: false,
  },
  viteFinal: (vite) => mergeConfig(vite, catalogueConfig),
};

export default config;
