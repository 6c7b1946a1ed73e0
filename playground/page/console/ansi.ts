// Reads what a program writes for a terminal. Colour escapes become classes, the escapes and control
// characters that go back over earlier text become motions, and the other escapes are dropped.

/** A stretch of text in one style. */
export interface Run {
  text: string;
  classes: string[];
}

/** Moves the cursor back. `Infinity` goes to the top of the screen, or to the start of the line. */
export interface Motion {
  up: number;
  left: number;
  /** Whether the text after the cursor goes at once, and not when something is written over it. */
  erases?: boolean;
}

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

const BACKSPACE: Motion = { up: 0, left: 1 };
const RETURN: Motion = { up: 0, left: Infinity };
const HOME: Motion = { up: Infinity, left: Infinity };

/** One stream's text. A style, and an escape that is cut in two, carry over from one write to the next. */
export class AnsiReader {
  /** The class in force for the ink, the paper and each effect. */
  readonly #style = new Map<string, string>();
  #unfinished = "";

  *read(text: string): Generator<Run | Motion> {
    const [first = "", ...pieces] = (this.#unfinished + text).split("\x1b");
    const last = pieces.at(-1);
    this.#unfinished = last !== undefined && UNFINISHED.test(last) ? `\x1b${pieces.pop()}` : "";
    yield* this.#readPlain(first);
    for (const piece of pieces) {
      const [sequence = "", parameters = "", command] = SEQUENCE.exec(piece) ?? [];
      const codes = parameters.split(";").map(Number);
      if (command === "m") this.#restyle(codes);
      const motion = sequence === "c" ? { ...HOME, erases: true } : motionOf(command, codes);
      if (motion) yield motion;
      yield* this.#readPlain(piece.slice(sequence.length));
    }
  }

  *#readPlain(plain: string): Generator<Run | Motion> {
    for (const text of plain.replaceAll("\r\n", "\n").split(/([\r\b])/)) {
      if (text === "\r") yield RETURN;
      else if (text === "\b") yield BACKSPACE;
      else if (text) yield { text, classes: [...this.#style.values()] };
    }
  }

  #restyle(codes: number[]): void {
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
  }
}

/** The commands are those of ECMA-48. A parameter that is left out is 0 here, and a count of 0 means 1. */
function motionOf(command: string | undefined, [first = 0, second = 0]: number[]): Motion | undefined {
  switch (command) {
    case "A":
    case "F":
      return { ...RETURN, up: first || 1 };
    case "D":
      return { up: 0, left: first || 1 };
    case "G":
      return first <= 1 ? RETURN : undefined;
    case "H":
    case "f":
      return first <= 1 && second <= 1 ? HOME : undefined;
    case "J":
    case "K":
      return { ...(first === 0 ? { up: 0, left: 0 } : command === "J" ? HOME : RETURN), erases: true };
    default:
      return undefined;
  }
}
