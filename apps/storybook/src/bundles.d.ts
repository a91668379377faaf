/** See .storybook/bundles.ts. */
declare module "virtual:patch-runtime" {
  const text: string;
  export default text;
}
