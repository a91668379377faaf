export async function allReady(parts: readonly { ready: Promise<void> }[]): Promise<void> {
  await Promise.all(parts.map(({ ready }) => ready));
}
