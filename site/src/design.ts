// `repair` and `complete`: the offer, and what they find.
import { button, byId, download, element } from "./dom";
import type { Algorithm, Question } from "./protocol";
import type { Reply } from "./python";
import type { Work } from "./work";

function diffLine(line: string): HTMLElement {
  const tag = line.startsWith("+") ? "ins" : line.startsWith("-") ? "del" : "span";
  return element(tag, {}, line);
}

function listing(diff: string, spec: string): HTMLElement {
  if (!diff) return element("pre", {}, spec);
  const [_old, _new, ...lines] = diff.trimEnd().split("\n");
  const shown = lines.filter((line) => !line.startsWith("@@"));
  return element("pre", { className: "diff" }, ...shown.map(diffLine));
}

export class Designer {
  private place = byId("design");

  constructor(
    private work: Work,
    private adopt: (text: string) => void,
  ) {}

  clear() {
    this.place.replaceChildren();
  }

  offerRepair(question: Question, algorithm: Algorithm) {
    const words = "Find the nearest table that gathers.";
    this.offer("Repair", words, () => this.repair(question, algorithm, algorithm.colors));
  }

  offerCompletion(question: Question, algorithm: Algorithm) {
    const words = "This spec has holes. Fill them so that it gathers.";
    this.offer("Complete", words, () =>
      this.work.run(async (ask) => {
        this.show(await ask("Completing", "complete", question), algorithm);
      }),
    );
  }

  private offer(label: string, words: string, start: () => void) {
    if (this.place.hasChildNodes()) return; // it may have been taken up already
    const row = element("div", { className: "actions" }, button(label, start, "primary"), words);
    this.place.replaceChildren(row);
  }

  private repair(question: Question, algorithm: Algorithm, colors: number) {
    this.work.run(async (ask) => {
      const reply = await ask("Repairing", "repair", { ...question, colors });
      const more = () => this.repair(question, algorithm, colors + 1);
      const offers = reply.value.spec ? [] : [button(`Try ${colors + 1} colors`, more, "primary")];
      this.show(reply, algorithm, ...offers);
    });
  }

  private show(
    { value, data }: Reply<"repair" | "complete">,
    { name }: Algorithm,
    ...offers: HTMLElement[]
  ) {
    const { spec, diff, statement, result } = value;
    const actions = element(
      "div",
      { className: "actions" },
      ...(spec ? [button("Use this table", () => this.adopt(spec), "primary")] : []),
      ...offers,
      button("Download the evidence", () => download(`${name}.${result}.zip`, data)),
    );
    const table = spec ? [listing(diff, spec)] : [];
    const hadFocus = this.place.contains(document.activeElement);
    this.place.replaceChildren(element("p", {}, statement), ...table, actions);
    if (hadFocus) actions.querySelector("button")?.focus();
  }
}
