// A program and a query as the fragment of a link: `#share=VERSION.DATA`.
// DATA is JSON, in gzip, in base64url. The checksum and length that end a gzip stream show up any damage.

import { switchesIn, type Program } from "../engine/protocol.js";
import { withUnixLineEnds } from "../files/decoding.js";
import { clash, isFileName } from "../files/names.js";
import { isRecord } from "../storage/slots.js";

const VERSION = 1;
/** In bytes of JSON. */
const LARGEST = 2_000_000;
const MOST_FILES = 100;
/** A piece this small cannot unpack to much before the bound is tested again. */
const PIECE = 1024;

export interface Shared extends Program {
  query: string;
}

const DAMAGED = "This link is damaged, perhaps cut short on its way. Ask for it again.";
const TOO_LARGE = `A link holds at most ${LARGEST / 1e6} MB, in ${MOST_FILES} files.`;

/** @throws Error, whose message is for the visitor. */
export async function fragmentOf({ files, main, query, switches }: Shared): Promise<string> {
  const json = new Blob([JSON.stringify({ files, main, query, ...switches })]);
  if (json.size > LARGEST || Object.keys(files).length > MOST_FILES) throw new Error(TOO_LARGE);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#share=${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @throws Error, whose message is for the visitor. */
export async function sharedIn(fragment: string): Promise<Shared> {
  // A link at the end of a sentence may have taken the punctuation with it.
  const [, version, data = ""] = /^#share(?:=|%3D)(\d+)\.(.*?)[.,;)]{0,3}$/i.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new Error("This link was made by a newer version of the playground.");
  const json = Number(version) === VERSION ? await unpack(data).catch(() => "") : "";
  if (json === undefined) throw new Error(`This link is too large to open. ${TOO_LARGE}`);
  const shared = parse(json);
  if (!shared) throw new Error(DAMAGED);
  return shared;
}

/** Gives nothing if the text outgrows the bound. */
async function unpack(data: string): Promise<string | undefined> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (it) =>
    it.charCodeAt(0),
  );
  let sent = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) =>
      sent < bytes.length ? stream.enqueue(bytes.subarray(sent, (sent += PIECE))) : stream.close(),
  });
  const reader = pieces.pipeThrough(new DecompressionStream("gzip")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let [text, size] = ["", 0]; ;) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    if ((size += value.length) > LARGEST) return void (await reader.cancel());
    text += decoder.decode(value, { stream: true });
  }
}

function parse(json: string): Shared | undefined {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (!isRecord(value) || !isRecord(value.files)) return undefined;
  const { main, query } = value;
  const names = Object.keys(value.files);
  if (
    typeof main !== "string" ||
    typeof query !== "string" ||
    !names.includes(main) ||
    names.length > MOST_FILES
  )
    return undefined;
  const files: [string, string][] = [];
  for (const [name, text] of Object.entries(value.files)) {
    if (typeof text !== "string" || !isFileName(name) || files.some(([other]) => clash(name, other)))
      return undefined;
    files.push([name, withUnixLineEnds(text)]);
  }
  return { files: Object.fromEntries(files), main, query, switches: switchesIn(value) };
}
