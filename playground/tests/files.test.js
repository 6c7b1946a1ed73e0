// Making, opening, downloading and deleting files, and the menu of examples.

import assert from "node:assert/strict";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { browserTest } from "./support/browser.js";
import {
  ask,
  becomes,
  choose,
  downloaded,
  editorOf,
  fileNames,
  open,
  press,
  promptOf,
  says,
  setProgram,
  settled,
  showFile,
  textIn,
} from "./support/playground.js";

async function openFiles(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), choose(page, "File", "Open…")]);
  await chooser.setFiles(
    Object.entries(files).map(([name, it]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(it) })),
  );
}

async function giveName(page, name) {
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.keyboard.press("Enter");
}

browserTest("files are made, renamed, downloaded, deleted and brought back", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": "main.\n" } });
  await press(page, "New file");
  for (const [name, complaint] of [
    ["main", /already a file main\.pl/],
    ["../up.pl", /must be a name/],
    [" ", /needs a name/],
  ]) {
    await giveName(page, name);
    await says(page.getByRole("alert"), complaint);
  }
  await giveName(page, "extra");
  await page.keyboard.insertText("extra('é').\n");
  await choose(page, "File", "Rename…");
  await giveName(page, "more.pl");
  assert.deepEqual(await fileNames(page), ["main.pl", "more.pl"]);
  assert.deepEqual(await downloaded(page, () => choose(page, "File", "Download")), {
    name: "more.pl",
    text: "extra('é').\n",
  });
  assert.deepEqual(await ask(page, "extra(X)."), ["X = é."]);

  await choose(page, "File", "Delete");
  assert.deepEqual(await fileNames(page), ["main.pl"]);
  assert.deepEqual(await ask(page, "exists_file('more.pl') ; current_predicate(extra/1)."), ["false."]);
  await press(page, "Undo");
  await page.reload();
  await becomes(() => fileNames(page), ["main.pl", "more.pl"]);
  assert.equal(await textIn(editorOf(page)), "extra('é').\n");

  for (let left = 2; left > 0; left--) await choose(page, "File", "Delete");
  assert.deepEqual(await fileNames(page), ["program.pl"]);
});

browserTest("opened files may be in any usual encoding, and never replace work", async ({ page, url }) => {
  await open(page, url, { files: { "main.pl": "mine.\n" } });
  const text = "a('é').\r\nb.\r\n";
  const encoded = {
    "bom.pl": `\ufeff${text}`,
    "latin.pl": Buffer.from(text, "latin1"),
    "little.pl": Buffer.from(`\ufeff${text}`, "utf16le"),
    "big.pl": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "unmarked.pl": Buffer.from(text, "utf16le"),
  };
  await openFiles(page, {
    ...encoded,
    "photo.png": [137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13],
    "huge.pl": "a.\n".repeat(400_000),
  });
  await becomes(() => fileNames(page), ["main.pl", ...Object.keys(encoded)]);
  for (const name of Object.keys(encoded)) {
    await showFile(page, name);
    assert.equal(await textIn(editorOf(page)), "a('é').\nb.\n", name);
  }
  await says(
    page.locator("#notices"),
    /huge\.pl was not opened, because it is larger.*photo\.png was not opened, because it is not text/,
  );

  await openFiles(page, { "main.pl": "theirs.\n" });
  await becomes(async () => (await fileNames(page)).at(-1), "main_2.pl");
  await showFile(page, "main.pl");
  assert.equal(await textIn(editorOf(page)), "mine.\n");

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["dropped."], "dropped.pl"));
    return transfer;
  });
  await editorOf(page).dispatchEvent("drop", { dataTransfer });
  await becomes(() => textIn(editorOf(page)), "dropped.");
});

browserTest(
  "a folder is chosen or dropped, and its files still load each other",
  async ({ page, context, url, hostFiles }) => {
    const { folder } = await hostFiles({});
    const write = async (name, text) => {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), text);
    };
    await write("README", "About it.\n");
    await write("start.pl", ":- ensure_loaded(lib/part).\n");
    await write("lib/part.pl", "n(1).\n");
    await write(".git/HEAD", "hidden\n");
    for (let count = 0; count < 5; count++) await write(`pictures/${count}.png`, "\0\0\0");
    const chooseFolder = async () => {
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        choose(page, "File", "Open a folder…"),
      ]);
      await chooser.setFiles(folder);
    };

    await open(page, url, { files: { "main.pl": "" } });
    await chooseFolder();
    await becomes(() => fileNames(page), ["main.pl", "README", "start.pl", "lib/part.pl"]);
    assert.deepEqual(await ask(page, "n(X)."), ["X = 1."]);
    await says(page.locator("#notices"), /0\.png was not opened.*3 more files were not opened/);

    await write("lib/part.pl", "n(2).\n");
    const session = await context.newCDPSession(page);
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 200, y: 400, data });
    await becomes(async () => (await fileNames(page)).at(-1), "opened/lib/part.pl");
    assert.deepEqual(await ask(page, "n(X)."), ["X = 2."]);

    for (let count = 0; count < 250; count++) await write(`many/${count}.pl`, "");
    await chooseFolder();
    await says(page.locator("#notices"), /Nothing was opened\. There are more than 250 files/);
  },
);

browserTest(
  "each bundled program is an example, which opens beside an edited copy",
  async ({ page, url }) => {
    await open(page, url, { files: { "hanoi.pl": "mine.\n" } });
    const programs = (await readdir(new URL("../../programs", import.meta.url))).filter((it) =>
      it.endsWith(".pl"),
    );
    await press(page, "Examples");
    assert.deepEqual(await page.locator(".menu-label").allTextContents(), programs.sort());
    await page.keyboard.press("Escape");

    await choose(page, "Examples", "hanoi.pl");
    await choose(page, "Examples", "hanoi.pl");
    assert.deepEqual(await fileNames(page), ["hanoi.pl", "hanoi_2.pl"]);
    await showFile(page, "hanoi.pl");
    assert.equal(await textIn(editorOf(page)), "mine.\n");

    await choose(page, "Examples", "family.pl");
    await becomes(() => textIn(promptOf(page)), "parent(ann, Child).");
    await press(page, "Run");
    assert.deepEqual(await settled(page), ["Child = bea ;"]);
    await setProgram(page, "n(1).\n%?- n(N).\n");
    await becomes(() => page.locator(".chip").allTextContents(), ["n(N)."]);
  },
);
