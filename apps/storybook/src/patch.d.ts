declare module "*?patch" {
  /** See .storybook/vite.ts. */
  const patch: { source: string; run(): unknown };
  export default patch;
}
