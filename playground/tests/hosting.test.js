// The site on a plain host: offline, rebuilt, and embedded in a page of another origin.

import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { browserTest, eventually } from "./support/browser.js";
import {
  ask,
  becomes,
  choose,
  editorOf,
  lastEntry,
  open,
  press,
  pressByKey,
  promptOf,
  says,
  setProgram,
  settled,
  textIn,
} from "./support/playground.js";

const isKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

browserTest(
  "after one visit the playground works with its host gone",
  async ({ page, context, hostCopy, tolerate }) => {
    // The browser looks for a new service worker.
    tolerate(/fetching the script/);
    const { url, close } = await hostCopy();
    await open(page, url);
    await isKept(page);
    assert.equal(await page.evaluate(async () => (await navigator.serviceWorker.ready).scope), url);
    await page.close();
    await close();

    const offline = await context.newPage();
    await open(offline, `${url}?from=bookmark`);
    await choose(offline, "Examples", "sudoku.pl");
    assert.deepEqual(await ask(offline, "X #= 1 + 2."), ["X = 3."]);
    await choose(offline, "Explain", "Proof");
    await says(offline.frameLocator("iframe").locator("h1"), /Proofs of/);
  },
  { serviceWorkers: "allow" },
);

browserTest(
  "a new build is offered, takes over whole, and keeps the work",
  async ({ page, hostCopy }) => {
    const { url, folder } = await hostCopy();
    await open(page, url);
    await isKept(page);
    await setProgram(page, "mine.");
    const [, build] = /main\.js\?(\w+)/.exec(await readFile(join(folder, "index.html"), "utf8"));
    for (const path of ["index.html", "service-worker.js"].map((name) => join(folder, name))) {
      const text = await readFile(path, "utf8");
      await writeFile(path, text.replaceAll(build, "rebuilt").replace("Herbrand playground", "Rebuilt"));
    }
    await page.reload();
    assert.equal(await page.title(), "Herbrand playground");
    await press(page, "Reload");
    await becomes(() => page.title(), "Rebuilt");
    assert.deepEqual(await ask(page, "mine."), ["true."]);
    await becomes(() => page.evaluate(() => caches.keys()), [`herbrand ${url} rebuilt`]);
  },
  { serviceWorkers: "allow" },
);

async function openCourse({ page, hostFiles }, html, files = {}) {
  const head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><title>Course</title>';
  const { url } = await hostFiles({ "index.html": head + html, ...files });
  await page.goto(url);
}

const exampleIn = (page, index) =>
  page.locator("herbrand-example").nth(index).locator("iframe").contentFrame();

browserTest("a page on another origin embeds examples, which load the engine when touched", async (kit) => {
  const { page, context, url } = kit;
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await openCourse(
    kit,
    `<script src="${url}embed.js"></script>
    <herbrand-example query="small(X).">
      small(X) :-
          member(X, [1, 2, 3]), X &lt; 3.
    </herbrand-example>
    <herbrand-example query="less(1, 2), X = f(X)." occurs-check theme="dark">
      <script type="text/prolog">less(A, B) :- A <B.</script>
    </herbrand-example>
    <herbrand-example src="lesson.pl" query="lesson(X)."></herbrand-example>`,
    { "lesson.pl": "lesson(one).\r\n" },
  );
  const [inline, scripted, fetched] = [0, 1, 2].map((index) => exampleIn(page, index));
  assert.equal(await textIn(editorOf(inline)), "small(X) :-\n    member(X, [1, 2, 3]), X < 3.");
  assert.equal(await textIn(editorOf(scripted)), "less(A, B) :- A <B.");
  assert.equal(await textIn(editorOf(fetched)), "lesson(one).");
  assert.deepEqual(
    requests.filter((it) => /wasm|worker/.test(it)),
    [],
  );

  const heights = async () => [
    await page
      .locator("iframe")
      .first()
      .evaluate((frame) => frame.clientHeight),
    await inline.locator("body").evaluate((body) => Math.ceil(body.getBoundingClientRect().height)),
  ];
  const [, before] = await heights();
  await press(inline, "Run");
  assert.deepEqual(await settled(inline), ["X = 1 ;"]);
  await eventually(async () => {
    const [frame, content] = await heights();
    assert.ok(frame === content && frame > before);
  });
  await pressByKey(inline, "All");
  assert.deepEqual(await settled(inline), ["X = 1 ;", "X = 2 ;", "false."]);
  await pressByKey(scripted, "Run");
  assert.deepEqual(await settled(scripted), ["false."]);
  await pressByKey(fetched, "Explain");
  await fetched.getByRole("menuitem", { name: "Search tree" }).press("Enter");
  await says(fetched.frameLocator("iframe").locator("h1"), /Search tree of lesson\(X\)/);
  await eventually(async () => {
    const [tree, room] = await Promise.all(
      ["#nodes", "#canvas"].map((it) => fetched.frameLocator("iframe").locator(it).boundingBox()),
    );
    assert.ok(tree.x > room.x && tree.x + tree.width < room.x + room.width && tree.width > 100);
  });
  assert.deepEqual(
    await inline.locator("body").evaluate(() => [localStorage.length, sessionStorage.length]),
    [0, 0],
  );

  const [full] = await Promise.all([
    context.waitForEvent("page"),
    fetched.getByRole("link", { name: "Open in the playground" }).press("Enter"),
  ]);
  await becomes(() => textIn(editorOf(full)), "lesson(one).");
  assert.equal(await textIn(promptOf(full)), "lesson(X).");
});

browserTest(
  "the HTML that Share gives embeds the same program, and a missing src is reported",
  async (kit) => {
    const { page, url, tolerate } = kit;
    const program = 'p("</herbrand-example>&amp;") :- 1 <2.';
    await open(page, url, { files: { "p.pl": program } });
    await ask(page, 'p(X), X \\== "".');
    await press(page, "Share");
    const snippet = await page.getByLabel("HTML to embed").inputValue();
    tolerate(/status of 404/);
    await openCourse(kit, `${snippet}<herbrand-example src="missing.pl"></herbrand-example>`);
    assert.equal(await textIn(editorOf(exampleIn(page, 0))), program);
    await pressByKey(exampleIn(page, 0), "Run");
    await says(lastEntry(exampleIn(page, 0)), /X = "<\/herbrand-example>&amp;"/);
    await says(exampleIn(page, 1).getByRole("alert"), /missing\.pl could not be fetched: status 404/);
  },
);

browserTest("the site has the licence of each package in it", async ({ folder }) => {
  const licences = await readFile(join(folder, "licences.txt"), "utf8");
  for (const name of ["@codemirror/view", "@codemirror/state", "style-mod"])
    assert.match(licences, new RegExp(`^${name} \\d.*\\n\\n[^]*?Copyright`, "m"));
});
