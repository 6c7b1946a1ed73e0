// Compares the npm package with swipl-wasm under Node: size, time to a first answer, and speed.
//
//     node playground/tools/bench.js FOLDER PROGRAM.pl...
//
// FOLDER is where `npm install swipl-wasm` was run, and each program defines top/0.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const ROUNDS = 3;
const STARTS = 9;
/** Each timing of a program lasts at least so many milliseconds. */
const LONG_ENOUGH = 200;
const DRIVER = "\nrepeat_top(Calls) :- \\+ ( between(1, Calls, _), \\+ top ).\n";

/** @typedef {{ consult(text: string): unknown, prove(goal: string): Promise<boolean> | boolean }} System */

const [folder = "", ...programs] = process.argv.slice(2);
const dist = process.env.HERBRAND_PACKAGE ?? fileURLToPath(new URL("../package/dist", import.meta.url));
const require = createRequire(join(resolve(folder), "any.js"));
// This loads the same three files as a browser does, and starts sooner than the package's default.
const peer = require.resolve("swipl-wasm/dist/swipl/swipl-web.js");

/** @type {Record<string, { files: string[], start(): Promise<System> }>} */
const systems = {
  herbrand: {
    files: readdirSync(dist)
      .filter((name) => name.endsWith(".js") || name === "herbrand.wasm")
      .map((name) => join(dist, name)),
    async start() {
      const { Machine } = await import(pathToFileURL(join(dist, "index.js")).href);
      const machine = await Machine.create({ onOutput() {} });
      return {
        consult: (text) => machine.consult("program.pl", text),
        prove: async (goal) => Boolean(await machine.query(goal).first()),
      };
    },
  },
  "swipl-wasm": {
    files: ["js", "wasm", "data"].map((extension) => peer.replace(/js$/, extension)),
    async start() {
      const locateFile = (/** @type {string} */ name) => join(dirname(peer), name);
      // A start replaces the module's exports.
      delete require.cache[peer];
      const swipl = await require(peer)({ arguments: ["-q", "-O"], locateFile, print() {}, printErr() {} });
      const prove = (/** @type {string} */ goal) => swipl.prolog.query(goal).once().success === true;
      const consult = (/** @type {string} */ text) => {
        swipl.FS.writeFile("/program.pl", text);
        prove("consult('/program.pl')");
      };
      return { consult, prove };
    },
  },
};

/** Milliseconds from before a system is loaded to its first answer. It needs a process of its own. */
async function timeFirstAnswer(/** @type {string} */ name) {
  const start = performance.now();
  const system = await systems[name].start();
  await system.consult("likes(ann, What) :- member(What, [tea]).");
  if (!(await system.prove("likes(ann, _)"))) throw new Error(`${name} gave no answer`);
  return performance.now() - start;
}

/** The processor's milliseconds for one call of top/0, among so many that they can be timed. */
async function timeTop(/** @type {System} */ system) {
  for (let calls = 1; ; calls *= 2) {
    const before = process.cpuUsage();
    if (!(await system.prove(`repeat_top(${calls})`))) throw new Error("top/0 failed");
    const { user, system: kernel } = process.cpuUsage(before);
    if (user + kernel >= LONG_ENOUGH * 1000) return (user + kernel) / 1000 / calls;
  }
}

/** Prints a row, and gives its ratio. */
function report(/** @type {string} */ name, /** @type {number[]} */ [ours, theirs]) {
  const cells = [ours, theirs, theirs / ours].map((it) => it.toPrecision(4).padStart(12));
  console.log(name.padEnd(20) + cells.join(""));
  return theirs / ours;
}

async function compare() {
  const names = Object.keys(systems);
  console.log("".padEnd(20) + [...names, "ratio"].map((it) => it.padStart(12)).join(""));
  const size = (/** @type {string} */ file) => gzipSync(readFileSync(file), { level: 9 }).length / 1e6;
  report(
    "gzipped, MB",
    names.map((it) => systems[it].files.reduce((sum, file) => sum + size(file), 0)),
  );

  const startAnew = (/** @type {string} */ name) =>
    Number(
      execFileSync(process.execPath, [process.argv[1], folder], { env: { ...process.env, START: name } }),
    );
  const starts = Array.from({ length: STARTS }, () => names.map(startAnew));
  report(
    "first answer, ms",
    names.map((_, side) => Math.min(...starts.map((it) => it[side]))),
  );

  const ratios = [];
  for (const program of programs) {
    const running = await Promise.all(names.map((name) => systems[name].start()));
    for (const system of running) await system.consult(readFileSync(program, "utf8") + DRIVER);
    const best = running.map(() => Infinity);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [side, system] of running.entries())
        best[side] = Math.min(best[side], await timeTop(system));
    }
    ratios.push(report(`${basename(program, ".pl")}, ms`, best));
  }
  const mean = Math.exp(ratios.reduce((sum, it) => sum + Math.log(it), 0) / ratios.length);
  if (ratios.length) console.log(`geometric mean of the programs' ratios: ${mean.toFixed(2)}`);
}

if (process.env.START) console.log(await timeFirstAnswer(process.env.START));
else await compare();
