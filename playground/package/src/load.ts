// Finding the engine's code, and compiling it once for all machines.

import type { MachineOptions } from "./types.js";

const compiled = new Map<string, Promise<WebAssembly.Module>>();

export async function compile(source: MachineOptions["wasm"]): Promise<WebAssembly.Module> {
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source))
    return WebAssembly.compile(source as BufferSource);
  source ??= new URL("herbrand.wasm", import.meta.url);
  if (typeof source !== "string" && !(source instanceof URL)) return source;
  const address = String(source);
  const module = compiled.get(address) ?? fetchAndCompile(address);
  compiled.set(address, module);
  // A download that failed may work the next time.
  module.catch(() => compiled.delete(address));
  return module;
}

async function fetchAndCompile(address: string): Promise<WebAssembly.Module> {
  if (address.startsWith("file:")) {
    // A bundler for the browser would try to follow a name that it could see.
    const name = "node:fs/promises";
    const files = (await import(/* webpackIgnore: true */ /* @vite-ignore */ name)) as {
      readFile(path: URL): Promise<BufferSource>;
    };
    return WebAssembly.compile(await files.readFile(new URL(address)));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`cannot load ${address}: status ${response.status}`);
  // Compiling as it arrives needs the right type, which a plain file host may not send.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
