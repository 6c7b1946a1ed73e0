// Turns a terminal's colour escapes into classes, and drops its other escapes.

import { element } from "../dom.js";

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const EFFECTS: Record<number, string> = { 1: "bold", 2: "faint", 3: "italic", 4: "underline" };
const ENDINGS: Record<number, string[]> = {
  22: ["bold", "faint"],
  23: ["italic"],
  24: ["underline"],
  39: ["ink"],
  49: ["paper"],
};
/** What follows an escape character: a control sequence, a command such as a link's, or one letter. */
const SEQUENCE = /^(?:\[([0-?]*)[ -/]*([@-~])|\][^\p{Cc}]*[^\P{Cc}\n]?|[ -/]*[0-Z\\^-~])/u;
const UNFINISHED = /^(?:\[[0-?]{0,40})?$/;

/** One stream's text. A style, and an escape that is cut in two, carry over from one write to the next. */
export class AnsiReader {
  /** The class in force for the ink, the paper and each effect. */
  readonly #style = new Map<string, string>();
  #unfinished = "";

  read(text: string): (Node | string)[] {
    const [first = "", ...pieces] = (this.#unfinished + text).split("\x1b");
    const last = pieces.at(-1);
    this.#unfinished = last !== undefined && UNFINISHED.test(last) ? `\x1b${pieces.pop()}` : "";
    return [this.#styled(first), ...pieces.map((piece) => this.#styled(this.#obey(piece)))].filter(Boolean);
  }

  /** Gives the text after the sequence that a piece starts with. */
  #obey(piece: string): string {
    const [sequence = "", parameters = "", command] = SEQUENCE.exec(piece) ?? [];
    const codes = command === "m" ? parameters.split(";").map(Number) : [];
    for (let code; (code = codes.shift()) !== undefined;) {
      const [group, colour, effect] = [Math.floor(code / 10), COLOURS[code % 10], EFFECTS[code]];
      if (code === 0) this.#style.clear();
      else if (effect) this.#style.set(effect, `ansi-${effect}`);
      else if (colour && (group === 3 || group === 9)) this.#style.set("ink", `ansi-${colour}`);
      else if (colour && (group === 4 || group === 10)) this.#style.set("paper", `ansi-on-${colour}`);
      // A colour from a larger palette might be illegible in one of the themes.
      else if (code === 38 || code === 48) codes.splice(0, codes[0] === 5 ? 2 : 4);
      else for (const ended of ENDINGS[code] ?? []) this.#style.delete(ended);
    }
    return piece.slice(sequence.length);
  }

  #styled(text: string): Node | string {
    return text && this.#style.size
      ? element("span", { class: [...this.#style.values()].join(" ") }, text)
      : text;
  }
}
