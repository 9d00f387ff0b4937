// From the question at hand to what the page shows of it.
import { Designer } from "./design";
import { button, byId, download, warning } from "./dom";
import type { Editor } from "./editor";
import { Evidence } from "./evidence";
import type { Algorithm, Calls, Question } from "./protocol";
import { Refusal } from "./python";
import { type Answer, type Row, TIMEOUT } from "./row";
import { suggestStarts } from "./settings";
import type { Ask, Work } from "./work";

const ROW_FIRST = 2000; // milliseconds; then the pictures go before the rest of the row

export class Bench {
  private question: Question | undefined;
  private reading: Calls["read"]["gives"] | undefined;
  private evidence: Evidence | undefined;
  private isShown = false;
  private designer: Designer;

  constructor(
    private editor: Editor,
    private row: Row,
    private work: Work,
    adopt: (text: string) => void,
  ) {
    this.designer = new Designer(work, adopt);
  }

  /** Drops at once all that does not hold for the new question. */
  pose(question: Question) {
    const earlier = this.question;
    this.question = question;
    if (question.text !== earlier?.text) this.reading = undefined;
    if (!this.reading || question.settings !== earlier?.settings) this.row.clear();
    this.row.choose(question.scheduler);
    this.evidence = undefined;
    this.isShown = false;
    this.designer.clear();
    this.headline("", "", "");
    for (const id of ["notes", "downloads", "evidence"]) byId(id).replaceChildren();
  }

  /** Computes what is still missing, the most wanted first. */
  async fill(ask: Ask) {
    const { question } = this;
    if (!question) return;
    const algorithm = await this.read(ask, question.text);
    if (!this.isShown) await this.show(ask, question, algorithm);
    this.isShown = true;
    if (!algorithm || algorithm.holes) return;
    const began = performance.now();
    for (const scheduler of this.row.open()) {
      if (performance.now() > began + ROW_FIRST) await this.evidence?.draw(ask);
      await this.row.answer(ask, { ...question, scheduler }, TIMEOUT);
    }
    await this.evidence?.draw(ask);
  }

  private async read(ask: Ask, text: string): Promise<Algorithm | null> {
    this.reading ??= (await ask("Reading", "read", { text })).value;
    this.editor.show(this.reading.problems);
    suggestStarts(this.reading.algorithm?.starts ?? []);
    return this.reading.algorithm;
  }

  private async show(ask: Ask, question: Question, algorithm: Algorithm | null) {
    if (!algorithm) return this.headline("No verdict", "", "The spec has an error.");
    const subject = `${algorithm.name} under ${question.scheduler}`;
    this.headline(subject, "", "");
    if (algorithm.holes) return this.designer.offerCompletion(question, algorithm);
    const answer = await this.row.answer(ask, question, null);
    if (answer instanceof Refusal) return byId("notes").replaceChildren(warning(answer.message));
    this.headline(subject, answer.verdict, answer.claim);
    byId("notes").replaceChildren(...answer.notes.map(warning));
    if (answer.verdict === "fails") this.designer.offerRepair(question, algorithm);
    await this.showEvidence(ask, question, answer);
  }

  private async showEvidence(ask: Ask, { text, settings }: Question, { certificate }: Answer) {
    this.evidence = new Evidence(certificate, byId("evidence"));
    const story = await this.evidence.tell(ask);
    const [name] = story.stem.split(".");
    const rules = async (ask: Ask) => {
      download(`${name}.rules.tex`, (await ask("Writing LaTeX", "latexRules", { text })).data);
    };
    const verdicts = async (ask: Ask) => {
      const takes = { text, settings, schedulers: this.row.possible(), timeout: TIMEOUT };
      download(`${name}.verdicts.tex`, (await ask("Writing LaTeX", "latexRow", takes)).data);
    };
    byId("downloads").replaceChildren(
      "Download",
      ...this.evidence.downloads(story, this.work),
      button("Rules as LaTeX", () => this.work.run(rules), "small"),
      button("Verdicts as LaTeX", () => this.work.run(verdicts), "small"),
      button("Spec", () => download(`${name}.rdv`, text), "small"),
    );
  }

  private headline(subject: string, verdict: string, claim: string) {
    byId("subject").textContent = subject;
    Object.assign(byId("verdict"), { textContent: verdict, className: `badge ${verdict}` });
    byId("claim").textContent = claim;
  }
}
