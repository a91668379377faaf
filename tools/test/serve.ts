import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

export interface Site {
  /** With no slash at the end. */
  url: string;
  close(): void;
}

/** Serves a folder on localhost, which counts as a secure context. */
export async function serve(folder: string, headers: Record<string, string> = {}): Promise<Site> {
  // With `dev`, it also finds the files that a test writes later.
  const server = createServer(
    sirv(folder, { dev: true, setHeaders: (response) => response.setHeaders(new Map(Object.entries(headers))) }),
  );
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
