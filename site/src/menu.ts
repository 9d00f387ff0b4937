// The menu of texts to open: the user's own, those of a file, and the bundled ones.
import { byId, element } from "./dom";
import type { Draft } from "./drafts";

export type Entry = [label: string, choose: () => void];

export function labelOf({ text, saved }: Draft): string {
  const name = /^\s*algorithm\s+(.{1,30})/m.exec(text)?.[1] ?? "Unnamed";
  const time = new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return `${name}, ${time}`;
}

/** A list that opens on a click, as arrow keys in a `select` would open each text on their way. */
export function setUpMenu(groups: () => [title: string, entries: Entry[]][]) {
  const menu = byId<HTMLDetailsElement>("menu");
  const opener = byId("menu-opener");
  const close = () => {
    menu.open = false;
    opener.focus();
  };
  const item = ([label, choose]: Entry) => {
    const onclick = () => {
      close();
      choose();
    };
    return element("button", { type: "button", onclick }, label);
  };
  opener.onclick = () => {
    const filled = groups().filter(([, entries]) => entries.length);
    byId("entries").replaceChildren(
      ...filled.flatMap(([title, entries]) => [element("h3", {}, title), ...entries.map(item)]),
    );
  };
  menu.onkeydown = (event) => {
    if (event.key === "Escape") close();
  };
  document.addEventListener("click", (event) => {
    if (!event.composedPath().includes(menu)) menu.open = false;
  });
}
