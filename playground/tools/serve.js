// A plain file server on localhost: `node playground/tools/serve.js [FOLDER] [PORT]`.
// It sends no header that any other host would not, since the site must need none.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const USUAL_PORT = 8080;

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/**
 * @param {string} folder
 * @param {{ port?: number, base?: string }} [options] By default the port is any free one. `base` is the path
 *   that the folder appears at, with a slash at each end.
 * @returns {Promise<{ url: string, close: () => Promise<void> }>}
 */
export async function serve(folder, { port = 0, base = "/" } = {}) {
  const root = resolve(folder);
  const server = createServer(async (request, response) => {
    try {
      const path = fileFor(request.url ?? "", root, base);
      const body = await readFile(path);
      response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" });
      response.end(body);
    } catch {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    }
  });
  await new Promise((listening, failed) => {
    server.once("error", failed).listen(port, "127.0.0.1", () => listening(undefined));
  });
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://localhost:${address.port}${base}`,
    close: () => new Promise((closed) => server.close(() => closed()).closeAllConnections()),
  };
}

/**
 * @param {string} target What a request asks for.
 * @param {string} root
 * @param {string} base
 */
function fileFor(target, root, base) {
  const path = decodeURIComponent(new URL(target, "http://localhost").pathname);
  const file = join(root, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
  if (!path.startsWith(base) || !file.startsWith(root + sep)) throw new Error("outside the site");
  return file;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder = fileURLToPath(new URL("../../target/playground", import.meta.url)), port] =
    process.argv.slice(2);
  // A browser keeps work by origin, so the same port is tried first each time.
  const { url } = await serve(folder, { port: Number(port ?? USUAL_PORT) }).catch((error) => {
    if (port || error.code !== "EADDRINUSE") throw error;
    return serve(folder);
  });
  console.log(`The playground is at ${url} until you press Ctrl-C.`);
}
