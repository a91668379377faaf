import { create } from "storybook/theming";

const dark = matchMedia("(prefers-color-scheme: dark)").matches;
const [page, panel] = dark ? ["#141310", "#1e1c18"] : ["#faf6ec", "#fffdf8"];

/** Storybook's own frame, in the colours of src/ui/page.css. */
export const theme = create({
  base: dark ? "dark" : "light",
  brandTitle: "Buttertone",
  brandUrl: "./",
  brandTarget: "_self",
  colorPrimary: "#ffc940",
  colorSecondary: dark ? "#c99414" : "#8a5a00",
  barSelectedColor: dark ? "#ffc940" : "#8a5a00",
  appBg: panel,
  barBg: panel,
  appContentBg: page,
  appPreviewBg: page,
  fontBase: "Inter, system-ui, sans-serif",
});
