// The user's own texts, in the browser's storage. Editing a text replaces only its own earlier
// state: what came from a link, a file, an example or another tab becomes one more draft.
import type { Question } from "./protocol";

const PREFIX = "rdvcert.draft.";
const OPEN_HERE = "rdvcert.open";

export interface Draft extends Question {
  key: string;
  saved: number;
}

function read(key: string): Draft[] {
  try {
    const { text, scheduler, settings, saved } = JSON.parse(localStorage.getItem(key) ?? "");
    const isWhole = typeof text === "string" && typeof scheduler === "string";
    return isWhole ? [{ key, text, scheduler, settings: { ...settings }, saved }] : [];
  } catch {
    return [];
  }
}

export class Drafts {
  /** As this tab has last read or written it. */
  private open: Draft | undefined;

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  /** The newest first. A browser that forbids storage has none. */
  all(): Draft[] {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
      return keys.flatMap(read).sort((a, b) => b.saved - a.saved);
    } catch {
      return [];
    }
  }

  others(): Draft[] {
    return this.all().filter((draft) => draft.key !== this.open?.key);
  }

  /** That of this tab before a reload, or else the newest. */
  latest(): Draft | undefined {
    const all = this.all();
    return all.find((draft) => draft.key === sessionStorage.getItem(OPEN_HERE)) ?? all[0];
  }

  /** Edits go to this draft from now on, or without one to a new draft. */
  switchTo(draft?: Draft) {
    this.open = draft;
    if (draft) sessionStorage.setItem(OPEN_HERE, draft.key);
  }

  /** Returns whether the browser has stored it. */
  save(question: Question): boolean {
    const { open } = this;
    const isUnchanged = open && read(open.key)[0]?.text === open.text;
    const key = isUnchanged ? open.key : PREFIX + crypto.getRandomValues(new Uint32Array(2)).join();
    const draft = { ...question, key, saved: Date.now() };
    try {
      localStorage.setItem(key, JSON.stringify(draft));
      this.switchTo(draft);
      return true;
    } catch {
      return false;
    }
  }

  forgetOthers() {
    for (const { key } of this.others()) localStorage.removeItem(key);
  }
}
