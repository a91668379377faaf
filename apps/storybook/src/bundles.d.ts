/** See .storybook/bundles.ts. */
declare module "virtual:libraries" {
  const text: string;
  export default text;
}

declare module "apple-lossless" {
  export function createALAC(cookie: Uint8Array): { decodeFrame(frame: Uint8Array): { channelData: Float32Array[] } };
}
