// The names of files. A name may have folders before it, as in `shared/main.pl`.

const LONGEST_NAME = 120;

/** Why a text is no name for a file, if it is none. */
export function faultOfName(name: string): string | undefined {
  if (!name) return "A file needs a name.";
  if (name.length > LONGEST_NAME) return `A name has at most ${LONGEST_NAME} characters.`;
  if (/[\p{Cc}\p{Surrogate}\\]/u.test(name)) return "A name cannot hold a backslash or a control character.";
  if (name.split("/").some((part) => /^\.{0,2}$/.test(part)))
    return "Each part between slashes must be a name.";
  return undefined;
}

export const isFileName = (name: string): boolean => !faultOfName(name);

/** Whether two names cannot both be those of files. */
export function clash(one: string, other: string): boolean {
  return one === other || one.startsWith(`${other}/`) || other.startsWith(`${one}/`);
}

/** The name itself if it is free, or else the first of `name_2.pl`, `name_3.pl`… that is. */
export function freeName(name: string, taken: readonly string[]): string {
  const flat = taken.some((it) => name.startsWith(`${it}/`)) ? name.replaceAll("/", "_") : name;
  const [, stem = "", extension = ""] = /^([^]*?)((?:\.[^./]{1,10})?)$/.exec(flat) ?? [];
  for (let [count, candidate] = [2, flat]; ; count++) {
    if (!taken.some((it) => clash(it, candidate))) return candidate;
    candidate = `${shortened(stem, LONGEST_NAME - 20)}_${count}${extension}`;
  }
}

/** The nearest name to that of a file on the visitor's disk. */
export function nameFrom(text: string): string {
  const name = text.replace(/[\p{Cc}\p{Surrogate}\\/]/gu, "_");
  const short = name.length > LONGEST_NAME ? `${shortened(name, LONGEST_NAME - 20)}.pl` : name;
  return isFileName(short) ? short : "program.pl";
}

function shortened(text: string, length: number): string {
  return text.slice(0, length).replace(/\p{Surrogate}$/u, "");
}

/** The name of the file at a path of the engine's, which is as a program wrote it: `./lib/../a.pl` or `/a.pl`. */
export function nameAt(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

export const baseName = (name: string): string => name.slice(name.lastIndexOf("/") + 1);

/** The file with a program's unit tests: `a.plt` for `a.pl`, or else `a_tests.plt`, `a_test.plt` or `test_a.plt`. */
export function unitsOf(program: string, names: readonly string[]): string | undefined {
  const [, folder, stem] = /^(.*\/|)([^/]*)\.pl$/.exec(program) ?? [];
  if (stem === undefined) return undefined;
  const isOwn = (other: string): boolean => other === stem || !names.includes(`${folder}${other}.pl`);
  return [stem, `${stem}_tests`, `${stem}_test`, `test_${stem}`]
    .filter(isOwn)
    .map((other) => `${folder}${other}.plt`)
    .find((name) => names.includes(name));
}
