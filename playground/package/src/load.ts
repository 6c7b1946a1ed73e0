// Finding the engine's code, and compiling each file once for all machines.

import type { Code } from "./types.js";

/** One of the two WebAssembly files. */
export interface Source {
  load(): Promise<WebAssembly.Module>;
  /** Blocks, for a program that needs the file in the middle of a goal. */
  loadNow(): WebAssembly.Module;
}

const compiled = new Map<string, Promise<WebAssembly.Module>>();

export async function sourceOf(code: Code): Promise<Source> {
  if (code instanceof ArrayBuffer || ArrayBuffer.isView(code)) {
    const bytes = code as BufferSource;
    return { load: () => WebAssembly.compile(bytes), loadNow: () => new WebAssembly.Module(bytes) };
  }
  if (typeof code !== "string" && !(code instanceof URL))
    return { load: async () => code, loadNow: () => code };
  const address = String(code);
  const readFile = address.startsWith("file:") ? await fileReader(address) : undefined;
  const compile = async (): Promise<WebAssembly.Module> =>
    readFile ? WebAssembly.compile(readFile()) : download(address);
  return {
    load() {
      const module = compiled.get(address) ?? compile();
      compiled.set(address, module);
      // A download that failed may work the next time.
      module.catch(() => compiled.delete(address));
      return module;
    },
    loadNow: () => new WebAssembly.Module(readFile ? readFile() : downloadNow(address)),
  };
}

async function fileReader(address: string): Promise<() => BufferSource> {
  // A bundler for the browser would try to follow a name that it could see.
  const name = "node:fs";
  const files = (await import(/* webpackIgnore: true */ /* @vite-ignore */ name)) as {
    readFileSync(path: URL): BufferSource;
  };
  return () => files.readFileSync(new URL(address));
}

async function download(address: string): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`cannot load ${address}: status ${response.status}`);
  // Compiling as it arrives needs the right type, which a plain file host may not send.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

function downloadNow(address: string): BufferSource {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  // A page's own thread can block only for text. This character set keeps each byte as it is.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`cannot load ${address}: status ${request.status}`);
  return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0));
}
