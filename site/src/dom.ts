// Building elements. A string is always text here; only `fromPython` takes markup.
import type { Bytes } from "./protocol";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(label: string, onclick: () => unknown, className = "") {
  return element("button", { type: "button", onclick, className }, label);
}

export const warning = (text: string) => element("p", { className: "warning" }, text);

/** For HTML that rdvcert has written, in which the user's text is escaped. */
export const fromPython = (html: string) => element("div", { innerHTML: html });

export function download(name: string, content: Bytes | string) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A message at the top, until the next one or until it is closed. */
export function notify(...content: (Node | string)[]) {
  const close = button("Close", () => notify(), "small");
  const shown = content.length ? [element("div", {}, ...content), close] : [];
  byId("notice").replaceChildren(...shown);
}
