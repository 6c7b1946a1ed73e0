// The files that a visitor has chosen or dropped, with those in any folders among them.

/** More would not fit the browser's storage, and are likely a slip such as dropping a home folder. */
const MOST_FILES = 250;

export interface Picked {
  /** The folders that lead to the file, and then its name. */
  path: string[];
  file: File;
}

/** Such as `.git`. It is opened only if it was itself picked. */
const isHidden = (name: string): boolean => name.startsWith(".");

/** @throws Error, whose message is for the visitor. */
export function chosenIn(files: Iterable<File>): Picked[] {
  const picked = [...files]
    .map((file) => ({
      file,
      path: file.webkitRelativePath ? file.webkitRelativePath.split("/") : [file.name],
    }))
    .filter(({ path }) => !path.slice(1).some(isHidden));
  checkCount(picked);
  return withoutSharedFolder(picked);
}

/** It must be called while the event is handled, after which the browser empties the transfer. */
export async function droppedIn(transfer: DataTransfer): Promise<Picked[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return chosenIn(transfer.files);
  const picked: Picked[] = [];
  const visit = async (entry: FileSystemEntry, path: string[]): Promise<void> => {
    if (entry.isFile) {
      const file = await new Promise<File>((give, fail) => (entry as FileSystemFileEntry).file(give, fail));
      picked.push({ path, file });
      return checkCount(picked);
    }
    for await (const child of childrenOf(entry as FileSystemDirectoryEntry)) {
      if (!isHidden(child.name)) await visit(child, [...path, child.name]);
    }
  };
  for (const entry of entries) await visit(entry, [entry.name]);
  return withoutSharedFolder(picked);
}

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((give, fail) => reader.readEntries(give, fail));
    if (!batch.length) return;
    yield* batch;
  }
}

function checkCount({ length }: Picked[]): void {
  if (length > MOST_FILES) throw new Error(`There are more than ${MOST_FILES} files.`);
}

/** A program expects to be run in its own folder, and queries run at the top. */
function withoutSharedFolder(picked: Picked[]): Picked[] {
  const isShared = picked.every(({ path }) => path.length > 1 && path[0] === picked[0]?.path[0]);
  if (!isShared) return picked;
  // A folder's files come in no particular order.
  return picked
    .map(({ path, file }) => ({ path: path.slice(1), file }))
    .sort((a, b) => a.path.length - b.path.length || a.path.join("/").localeCompare(b.path.join("/"), "en"));
}
