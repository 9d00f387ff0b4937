// The page: which question is open, where it came from, and where it is kept.
import { Bench } from "./bench";
import { CertificateView } from "./certificate";
import { button, byId, element, notify } from "./dom";
import { type Draft, Drafts } from "./drafts";
import { Editor } from "./editor";
import { acceptFiles } from "./files";
import { DEFAULT_SCHEDULER, fragmentOf, questionIn } from "./link";
import { type Entry, labelOf, setUpMenu } from "./menu";
import type { Catalog, Question, Spec } from "./protocol";
import { Row } from "./row";
import { showSettings } from "./settings";
import { type Ask, Work } from "./work";

const TYPING_PAUSE = 150; // milliseconds
const FIRST_EXAMPLE = "Her2Cols";

const plain = (text: string): Question => ({ text, scheduler: DEFAULT_SCHEDULER, settings: {} });

class Page {
  private question = plain("");
  private isBlank = true;
  private drafts = new Drafts();
  private editor = new Editor((text) => this.change({ text }, TYPING_PAUSE));
  private work: Work = new Work((ask) => this.fill(ask), notify);
  private certificate = new CertificateView(this.work, (text) => this.adopt(plain(text)));
  private loaded: { catalog: Catalog; bench: Bench } | undefined;
  private file: { name: string; specs: Spec[] } = { name: "", specs: [] };

  start() {
    setUpMenu(() => this.menu());
    acceptFiles((file) => this.work.run((ask) => this.openFile(ask, file)));
    byId("share").onclick = () => this.share();
    addEventListener("hashchange", () => this.followAddress());
    this.followAddress();
  }

  private async fill(ask: Ask) {
    if (!this.loaded) this.setUp((await ask("Starting", "catalog", {})).value);
    await (this.certificate.isOpen ? this.certificate : this.loaded?.bench)?.fill(ask);
  }

  private setUp(catalog: Catalog) {
    const row = new Row(catalog.schedulers, (scheduler) => this.change({ scheduler }));
    const adopt = (text: string) => this.adopt({ ...this.question, text });
    this.loaded = { catalog, bench: new Bench(this.editor, row, this.work, adopt) };
    byId("version").textContent = catalog.version;
    if (this.isBlank) {
      this.question = plain(
        catalog.examples.find(({ name }) => name === FIRST_EXAMPLE)?.text ?? "",
      );
      this.editor.open(this.question.text);
    }
    this.showSettings();
    this.loaded.bench.pose(this.question);
  }

  private showSettings() {
    if (!this.loaded) return;
    showSettings(this.loaded.catalog, this.question.settings, (settings) =>
      this.change({ settings }, TYPING_PAUSE),
    );
  }

  private pose(question: Question, delay: number) {
    this.question = question;
    this.isBlank = false;
    this.work.runAfter(delay);
    this.loaded?.bench.pose(question);
  }

  /** Until its text is edited, what is not the user's own lives in the address alone. */
  private change(change: Partial<Question>, delay = 0) {
    this.pose({ ...this.question, ...change }, delay);
    this.keep(this.drafts.isOpen || "text" in change);
  }

  private keep(isOwn: boolean) {
    const isSaved = isOwn && this.drafts.save(this.question);
    const fragment = isSaved ? "" : fragmentOf(this.question);
    if (fragment !== location.hash) history.replaceState(null, "", fragment || location.pathname);
  }

  private open(question: Question, draft?: Draft) {
    notify();
    this.certificate.close();
    this.drafts.switchTo(draft);
    this.editor.open(question.text);
    this.pose(question, 0);
    this.showSettings();
  }

  private resume(draft: Draft) {
    const { text, scheduler, settings } = draft;
    this.open({ text, scheduler, settings }, draft);
    this.keep(true);
  }

  /** A link or an example. */
  private visit(question: Question) {
    this.open(question);
    this.keep(false);
    this.tellOfOwnText();
  }

  /** What a file or a repair gives is the user's own, beside the text that they had. */
  private adopt(question: Question) {
    this.open(question);
    this.tellOfOwnText();
    this.keep(true);
  }

  private tellOfOwnText() {
    const draft = this.drafts.latest();
    if (!draft || draft.text === this.question.text) return;
    const back = button("Return to it", () => this.resume(draft), "link");
    notify("Your earlier text is kept, under Examples. ", back);
  }

  private followAddress() {
    const question = questionIn(location.hash);
    const draft = this.drafts.latest();
    if (question) this.visit(question);
    else if (draft) this.resume(draft);
    else this.work.run();
  }

  private async openFile(ask: Ask, file: File) {
    const { name } = file;
    const data = new Uint8Array(await file.arrayBuffer());
    const { value } = await ask(`Opening ${name}`, "open", { name }, data);
    notify();
    if (value.kind === "certificate") return this.certificate.open(name, data, value);
    const [first, ...others] = value.specs;
    this.file = { name, specs: value.specs };
    this.adopt(plain(first?.text ?? ""));
    const more = `${name} has ${value.specs.length} algorithms. The others are under Examples.`;
    const remarks = [...(others.length ? [more] : []), ...value.warnings];
    if (remarks.length) notify(remarks.join("\n"));
  }

  private menu(): [string, Entry[]][] {
    const visiting = ({ name, text }: Spec): Entry => [name, () => this.visit(plain(text))];
    const own = this.drafts.others().map((each): Entry => [labelOf(each), () => this.resume(each)]);
    const forget = () => confirm("Delete your other texts?") && this.drafts.forgetOthers();
    return [
      ["Bundled", this.loaded?.catalog.examples.map(visiting) ?? []],
      [this.file.name, this.file.specs.map(visiting)],
      ["Your other texts", own.length ? [...own, ["Delete these…", forget]] : []],
    ];
  }

  private async share() {
    const link = new URL(fragmentOf(this.question), location.href).href;
    const field = element("input", { id: "link", value: link, readOnly: true, ariaLabel: "Link" });
    const words = element("span", {}, "This link holds the spec and its settings.");
    notify(words, field);
    field.select();
    try {
      await navigator.clipboard.writeText(link);
      words.append(" It is copied.");
    } catch {
      words.append(" Copy it from here."); // only a secure origin has a clipboard
    }
  }
}

if (location.protocol === "file:") {
  notify("This page needs a web server. In its folder, run: python3 -m http.server");
} else {
  new Page().start();
}
