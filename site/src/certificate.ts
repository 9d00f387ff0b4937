// A certificate that the user has opened. It takes the place of the editor until it is closed.
import { button, byId, element, warning } from "./dom";
import { Evidence } from "./evidence";
import type { Bytes, Verification } from "./protocol";
import type { Ask, Work } from "./work";

export class CertificateView {
  private evidence: Evidence | undefined;
  private actions = element("div", { className: "actions" });
  private hasOffers = false;
  private place = byId("certificate");

  constructor(
    private work: Work,
    private edit: (spec: string) => void,
  ) {}

  get isOpen(): boolean {
    return !this.place.hidden;
  }

  open(file: string, data: Bytes, outcome: Verification) {
    const { valid, algorithm, verdict, settings, obligation, detail, warnings } = outcome;
    const className = `badge ${valid ? "holds" : "refuted"}`;
    const badge = element("span", { id: "validity", className }, valid ? "valid" : "invalid");
    const heading = element("h2", { tabIndex: -1 }, file, " ", badge);
    const claim = `${algorithm}: ${verdict} (${settings})`;
    const remark = valid ? detail : `The obligation '${obligation}' fails: ${detail}`;
    const story = element("div", {});
    const back = () => {
      this.close();
      this.work.run();
    };
    this.actions.replaceChildren(button("← Back to the editor", back, "small"));
    this.hasOffers = false;
    this.evidence = valid ? new Evidence(data, story) : undefined;
    this.place.replaceChildren(
      heading,
      element("p", { className: "lead" }, valid ? claim : `It does not show its claim, ${claim}.`),
      ...[...(remark ? [remark] : []), ...warnings].map(warning),
      this.actions,
      story,
    );
    this.reveal(true);
    heading.focus();
  }

  close() {
    this.evidence = undefined;
    this.place.replaceChildren();
    this.reveal(false);
  }

  /** Computes what is still missing. */
  async fill(ask: Ask) {
    const { evidence } = this;
    if (!evidence) return;
    const story = await evidence.tell(ask);
    if (!this.hasOffers) {
      const { spec } = story;
      if (spec) this.actions.append(button("Edit its spec", () => this.edit(spec), "small"));
      this.actions.append("Download", ...evidence.downloads(story, this.work));
      this.hasOffers = true;
    }
    await evidence.draw(ask);
  }

  private reveal(isOpen: boolean) {
    this.place.hidden = !isOpen;
    byId("bench").hidden = isOpen;
  }
}
