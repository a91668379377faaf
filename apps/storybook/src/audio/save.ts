/** Hands a file to the browser's downloads. */
export function save(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A title as a name that any file system takes. */
export function fileNameOf(title: string, extension: string): string {
  return `${
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "buttertone"
  }.${extension}`;
}
