// The row of verdicts: one answer for each scheduler, about one text and its settings.
import { button, byId, element } from "./dom";
import type { Bytes, Calls, Question } from "./protocol";
import { Refusal } from "./python";
import type { Ask } from "./work";

/** Seconds for a scheduler that is not chosen, so that it does not hold up the others. */
export const TIMEOUT = 10;

export type Answer = Calls["check"]["gives"] & { certificate: Bytes };

export class Row {
  private cells = new Map<string, Answer | Refusal>();
  private hurried = new Set<string>();
  private tiles = new Map<string, HTMLButtonElement>();

  constructor(schedulers: string[], onChoose: (scheduler: string) => void) {
    for (const name of schedulers) {
      const tile = button("", () => onChoose(name));
      tile.dataset.scheduler = name;
      tile.append(element("span", {}, name), element("small", {}));
      this.tiles.set(name, tile);
    }
    byId("row").replaceChildren(...this.tiles.values());
    this.clear();
  }

  clear() {
    this.cells.clear();
    this.hurried.clear();
    for (const name of this.tiles.keys()) this.paint(name, "");
  }

  choose(scheduler: string) {
    for (const [name, tile] of this.tiles) tile.ariaPressed = String(name === scheduler);
  }

  /** The schedulers that have no answer yet. */
  open(): string[] {
    return [...this.tiles.keys()].filter((name) => !this.cells.has(name));
  }

  /** The schedulers under which the question can be asked. */
  possible(): string[] {
    return [...this.tiles.keys()].filter((name) => {
      const cell = this.cells.get(name);
      return !(cell instanceof Refusal) || cell.pastLimit;
    });
  }

  /** Computes it unless it is known. Without a `timeout`, one that ran out of time is retried. */
  async answer(ask: Ask, question: Question, timeout: number | null): Promise<Answer | Refusal> {
    const { scheduler } = question;
    const known = this.cells.get(scheduler);
    if (known && !this.hurried.has(scheduler)) return known;
    let cell: Answer | Refusal;
    try {
      const { value, data } = await ask(`Checking ${scheduler}`, "check", { ...question, timeout });
      cell = { ...value, certificate: data };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      cell = error;
    }
    this.cells.set(scheduler, cell);
    this.hurried.delete(scheduler);
    if (!(cell instanceof Refusal)) {
      this.paint(scheduler, cell.verdict);
    } else if (cell.pastLimit && timeout) {
      this.hurried.add(scheduler);
      this.paint(scheduler, "limit", "Choose it to check it with no limit on time.");
    } else {
      this.paint(scheduler, cell.pastLimit ? "limit" : "refused", cell.message);
    }
    return cell;
  }

  private paint(scheduler: string, word: string, title = "") {
    const tile = this.tiles.get(scheduler);
    if (!tile) return;
    Object.assign(tile, { className: word, title });
    tile.querySelector("small")?.replaceChildren(word);
  }
}
