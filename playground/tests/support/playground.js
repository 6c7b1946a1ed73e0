// What a visitor does on the page, in the words that the tests use.

import assert from "node:assert/strict";
import { eventually } from "./browser.js";

export const editorOf = (page) => page.getByRole("textbox", { name: /^Program / });
export const promptOf = (page) => page.getByRole("textbox", { name: "Query", exact: true });
export const lastEntry = (page) => page.locator(".entry").last();
export const press = (within, name) => within.getByRole("button", { name, exact: true }).click();

/** For a frame that may have just moved or appeared. Chromium can send a click to where it was before. */
export const pressByKey = (within, name) => within.getByRole("button", { name, exact: true }).press("Enter");

/** Opens the playground. `files` are texts by name, which are stored beforehand. The first is in view. */
export async function open(page, url, { files } = {}) {
  if (files) {
    await page.addInitScript(
      ([site, entries]) => {
        if (window !== top || !location.href.startsWith(site) || localStorage.seeded) return;
        localStorage.seeded = "yes";
        for (const [created, [name, text]] of entries.entries()) {
          const value = { name, text, created, writers: [[`test${created}`, 1]] };
          localStorage.setItem(`herbrand:file:test${created}.1`, JSON.stringify({ version: 1, value }));
        }
      },
      [url, Object.entries(files)],
    );
  }
  await page.goto(url);
  await page.getByRole("button", { name: "Share" }).waitFor();
}

async function replaceText(page, field, text) {
  await field.focus();
  await page.keyboard.press("ControlOrMeta+a");
  await (text ? page.keyboard.insertText(text) : page.keyboard.press("Delete"));
}

export const setProgram = (page, text) => replaceText(page, editorOf(page), text);
export const setQuery = (page, text) => replaceText(page, promptOf(page), text);

/** The text of the editor or the prompt. It must be short, since only the lines in view are in the page. */
export function textIn(field) {
  return field.evaluate((content) =>
    [...content.querySelectorAll(".cm-line")]
      .map((line) => (line.querySelector(".cm-placeholder") ? "" : line.textContent))
      .join("\n"),
  );
}

/** Starts a query, and does not wait for it. */
export async function submit(page, goal) {
  await setQuery(page, goal);
  await press(page, "Run");
}

/** Waits until the last entry has ended or asks for something, and gives its answers. */
export async function settled(page) {
  await page
    .locator('.entry:last-child:is(:not([aria-busy]), :has(.controls:not([data-state="running"])))')
    .waitFor();
  return lastEntry(page).locator(".answer").allTextContents();
}

/** Runs a query as far as its first answer, and gives what it has answered. */
export async function ask(page, goal) {
  await submit(page, goal);
  return settled(page);
}

export async function choose(page, menu, item) {
  await press(page, menu);
  await page.getByRole("menu").getByText(item, { exact: true }).click();
}

export const fileNames = (page) =>
  page.getByRole("tablist", { name: "Files" }).getByRole("tab").allTextContents();
export const showFile = (page, name) => page.getByRole("tab", { name, exact: true }).click();

/** Waits until `read` gives a value. */
export const becomes = (read, expected) => eventually(async () => assert.deepEqual(await read(), expected));

/** Waits until an element's text matches. */
export const says = (locator, pattern) =>
  eventually(async () => assert.match(await locator.textContent(), pattern));

/** Does something that downloads a file, and gives its name and text. */
export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  const text = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
  return { name: download.suggestedFilename(), text };
}
