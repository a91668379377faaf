declare module "*?patch" {
  /** See .storybook/vite.ts. */
  const patch: import("./patches/patch.js").Patch;
  export default patch;
}
