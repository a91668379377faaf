declare module "*?patch" {
  /** See .storybook/vite.ts. */
  const patch: import("./patches/patch.js").PatchFile;
  export default patch;
}
