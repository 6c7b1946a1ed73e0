// Tells the visitor when work cannot be saved, or what was saved cannot be read.

import { download } from "../widgets/download.js";
import { notify, withdraw } from "../widgets/notices.js";
import { Shelf, type Trouble } from "./shelf.js";

const TROUBLES: Record<Trouble, string> = {
  full: "This browser's storage is full, so your latest changes are not saved. Download your files, or delete some.",
  denied:
    "This browser denies the page its storage, so nothing is saved. Download your files before you leave.",
};
const STATES = {
  newer: "was saved by a newer version of the playground, and cannot be read by this one",
  damaged: "is damaged, and cannot be read",
};

export function openShelf(): Shelf {
  const shelf = new Shelf("localStorage", {
    onTrouble: (trouble) =>
      trouble ? notify({ topic: "storage", text: TROUBLES[trouble], isWarning: true }) : withdraw("storage"),
    onUnreadable(key, state, raw) {
      const subject = key.startsWith("file:") ? "A stored file" : `The stored record "${key}"`;
      const save = (): void => {
        download(`herbrand-${key.replace(/\W/g, "-")}.json`, raw);
        const action = { label: "Remove it", run: () => shelf.remove(key) };
        notify({
          topic: key,
          text: "Now that you have a copy, it can be removed from this browser.",
          action,
        });
      };
      const text = `${subject} ${STATES[state]}. It has been left as it is.`;
      notify({ topic: key, text, isWarning: true, action: { label: "Download it", run: save } });
    },
  });
  return shelf;
}
