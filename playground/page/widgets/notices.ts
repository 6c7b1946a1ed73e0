// Messages about the page itself. Each stays until it is dismissed or withdrawn.

import { button, byId, element } from "../dom.js";
import { iconButton } from "./buttons.js";

export interface Notice {
  text: string;
  isWarning?: boolean;
  /** It takes the place of any earlier notice on the same topic. */
  topic?: string;
  action?: { label: string; run(): unknown };
}

const byTopic = new Map<string, HTMLElement>();

export function notify({ text, isWarning, topic = text, action }: Notice): void {
  const act = (): void => {
    withdraw(topic);
    action?.run();
  };
  const notice = element(
    "div",
    { class: isWarning ? "notice warning" : "notice" },
    element("p", {}, text),
    action && button({}, act, action.label),
    iconButton("close", "Dismiss", () => withdraw(topic)),
  );
  withdraw(topic);
  byTopic.set(topic, notice);
  byId("notices").prepend(notice);
}

export function withdraw(topic: string): void {
  byTopic.get(topic)?.remove();
  byTopic.delete(topic);
}
