// The tab for unification and substitutions.

import assert from "node:assert/strict";
import axe from "axe-core";
import { browserTest } from "./support/browser.js";
import { becomes, open, press, says } from "./support/playground.js";

async function openWorkbench(page, url) {
  await open(page, url);
  await page.getByRole("tab", { name: "Unify" }).click();
  return page.locator(".workbench");
}

const field = (bench, name) => bench.getByRole("textbox", { name, exact: true });
const pick = (bench, name) => bench.getByRole("radio", { name, exact: true }).check();
const verdict = (bench) => bench.locator(".wb-card h3");
const answer = (bench) => bench.locator(".wb-answer");
const rulesUsed = (bench) => bench.locator("td[data-heading=Rule]:not(:empty)").allTextContents();
const faultAt = (bench, name) => field(bench, name).locator("..").getByRole("alert");

/** In both themes, nothing breaks a rule of axe-core, and nothing is wider than the window. */
async function assertAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run(".workbench"));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  }
  assert.ok(
    await page.locator("#unify").evaluate((it) => it.scrollWidth <= Math.min(it.clientWidth, innerWidth)),
  );
}

browserTest(
  "one click solves the example, in any notation, and the result can be copied",
  async ({ page, context, url }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const bench = await openWorkbench(page, url);
    await press(bench, "Solve");
    await says(answer(bench), /^Most general unifier: \{X\/g\(a\), Y\/a, Z\/a\}$/);
    assert.deepEqual(await rulesUsed(bench), [
      "Decompose",
      "Eliminate",
      "Decompose",
      "Eliminate",
      "Eliminate",
    ]);
    assert.equal(await bench.getByRole("columnheader").count(), 5);
    for (const [format, pattern] of [
      ["text", /^Step +Rule/],
      ["LaTeX", /\\underline/],
    ]) {
      await press(bench, `Copy as ${format}`);
      await bench.getByText(`Copied as ${format}.`).waitFor();
      assert.match(await page.evaluate(() => navigator.clipboard.readText()), pattern);
    }
    await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
    await press(bench, "Copy as text");
    assert.match(await bench.getByLabel("would not copy").inputValue(), /^Step +Rule/);

    await bench.getByText("Notation").click();
    await bench.getByLabel("Names of the rules").selectOption("short");
    await field(bench, "Variables").fill("x, y z");
    await bench.getByLabel("Term first").check();
    await says(answer(bench), /\{g\(a\)\/x, a\/y, a\/z\}$/);
    assert.equal((await rulesUsed(bench))[0], "Func");
    await assertAccessible(page);
    await bench.getByLabel("Algorithm").selectOption("robinson");
    await bench.getByRole("columnheader", { name: "Disagreement" }).waitFor();
    await bench.getByLabel("Algorithm").selectOption("multiequations");
    await bench.getByText("frontier", { exact: true }).first().waitFor();
    await bench.getByLabel("Algorithm").selectOption("rules");

    await field(bench, "Equations").fill("x = '<img src=x>'(x)");
    assert.equal(await verdict(bench).count(), 0, "a result does not outlive its equations");
    await page.keyboard.press("Control+Enter");
    await says(answer(bench), /^No unifier: x occurs in '<img src=x>'\(x\)/);
    await bench.getByLabel("Occurs check").uncheck();
    await says(verdict(bench), /^There is a unifier$/);

    await field(bench, "Variables").fill("x (");
    await says(faultAt(bench, "Variables"), /variables/);
    await field(bench, "Variables").fill("");
    await field(bench, "Equations").fill("X = a\n'😀語' = f(Y");
    await press(bench, "Solve");
    await says(faultAt(bench, "Equations"), /never closed.*add the missing \)/);
    assert.equal(await bench.locator("mark").textContent(), "(");
  },
);

browserTest(
  "on a phone, a student chooses steps, has work marked, and loses nothing",
  async ({ page, url }) => {
    const bench = await openWorkbench(page, url);
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    await field(bench, "Equations").fill("f(X, a) = f(g(Y), Y)");
    await bench.getByRole("button", { name: "Step by step" }).press("Enter");
    await becomes(focused, "f(X,a) = f(g(Y),Y)");
    await page.keyboard.press("Enter");
    await becomes(focused, "a = Y");
    assert.ok(await bench.getByRole("button", { name: "X = g(Y)" }).isDisabled());
    await page.keyboard.press("Enter");
    await says(bench.locator(".wb-applied"), /^Rule Orient\. Turn it round/);
    await assertAccessible(page);

    await page.reload();
    await becomes(() => rulesUsed(bench), ["Decompose", "Orient"]);
    await press(bench, "Y = a");
    await says(answer(bench), /\{X\/g\(a\), Y\/a\}$/);
    for (const step of ["Step 3", "Step 2"]) {
      await press(bench, "Undo");
      await becomes(() => verdict(bench).textContent(), step);
    }
    await press(bench, "Finish for me");
    await becomes(() => rulesUsed(bench), ["Decompose", "Orient", "Eliminate"]);

    await press(bench, "Mark my answer");
    const mark = async (work) => {
      await field(bench, "Your answer").fill(work);
      await press(bench, "Mark");
    };
    await mark("{X/g(a");
    await says(faultAt(bench, "Your answer"), /never closed/);
    await mark("{X/g(b), Y/a}");
    await says(bench.locator(".wb-card"), /^Not right yet.*not a most general unifier/);
    const derivation = "{X = g(Y), a = Y}\n{X = g(Y), Y = a}\n{X = g(a), Y = a}";
    await mark(derivation);
    await says(bench.locator(".wb-card"), /^RightSteps 1 to 3 are right/);

    await press(bench, "New exercise");
    await becomes(() => field(bench, "Your answer").inputValue(), "");
    assert.match(await field(bench, "Equations").inputValue(), /^\w\(.+\) = \w\(.+\)$/);
    await press(bench, "Bring back the last one");
    await page.reload();
    assert.equal(await field(bench, "Equations").inputValue(), "f(X, a) = f(g(Y), Y)");
    assert.equal(await field(bench, "Your answer").inputValue(), derivation);
  },
  { viewport: { width: 375, height: 700 } },
);

const RESULTS = {
  Apply: /p\(f\(Y\),a\)/,
  Compose: /\{X\/f\(b\), Y\/b\}/,
  Compare: /\{X\/Y\} is more general than/,
  Classify: /renamingyes/,
  Restrict: /\{X\/f\(a\)\}/,
  Match: /^It matches\{X\/a, Y\/h\(b\)\}/,
  Rename: /f\(X,Y1\)/,
  Generalise: /f\(X,g\(X\),c\)/,
};

browserTest(
  "each operation on substitutions has an example, and a fault is shown at its field",
  async ({ page, url }) => {
    const bench = await openWorkbench(page, url);
    await pick(bench, "Substitutions");
    for (const [operation, result] of Object.entries(RESULTS)) {
      await pick(bench, operation);
      await press(bench, operation);
      await says(bench.locator(".wb-card"), result);
    }

    await pick(bench, "Compose");
    await press(bench, "Add another");
    await page.keyboard.type("{Z/c\n");
    await says(faultAt(bench, "Substitution 3"), /never closed/);
    await assertAccessible(page);
    await page.keyboard.type("}\n");
    await says(bench.locator(".wb-card"), /\{X\/f\(b\), Y\/b, Z\/c\}/);

    // Of a damaged state, what is sound is kept.
    await page.evaluate(() => {
      for (const storage of [localStorage, sessionStorage]) {
        const saved = JSON.parse(storage.getItem("herbrand:workbench"));
        Object.assign(saved.value.state, {
          rules: "gone",
          equations: 7,
          variables: null,
          choose: [{}],
          view: "steps",
        });
        saved.value.state.operands.apply = ["one of two"];
        storage.setItem("herbrand:workbench", JSON.stringify(saved));
      }
    });
    await page.reload();
    assert.equal(await field(bench, "Substitution 3").inputValue(), "{Z/c}");
    await pick(bench, "Apply");
    assert.equal(await field(bench, "Term").inputValue(), "p(X, Y)");
    await pick(bench, "Unification");
    await bench.getByRole("button", { name: "f(X,g(Y),Y) = f(g(Z),X,a)" }).waitFor();
  },
);
