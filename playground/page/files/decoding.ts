// Reads a file from the visitor's disk as text, whatever wrote it.

/** In bytes. */
export const LARGEST_FILE = 1_000_000;

/** @throws Error, whose message is for the visitor. */
export async function readText(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE / 1e6} MB`);
  const buffer = await file.arrayBuffer().catch(() => Promise.reject(new Error("it cannot be read")));
  const text = decode(new Uint8Array(buffer));
  // Tab, the ends of lines and pages, escape, and the Ctrl-Z that ends a DOS file.
  const controls = text
    .replace(/[\P{Cc}\s]+/gu, "")
    .replaceAll("\x1b", "")
    .replaceAll("\x1a", "");
  if (controls.includes("\0") || controls.length > 2 + text.length / 100) throw new Error("it is not text");
  return withUnixLineEnds(text);
}

export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const wide = utf16Of(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** By its byte order mark, or else by the zero halves of the ASCII that a program is mostly written in. */
function utf16Of(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = (parity: number): number =>
    bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= bytes.length / 4 || Math.min(even, odd) > bytes.length / 100) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
