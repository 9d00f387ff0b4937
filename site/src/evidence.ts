// A verified certificate: its story with the stepper, its pictures, and its downloads.
import "../../rdvcert/render/report/report.js";
import { button, download, element, fromPython, warning } from "./dom";
import type { Bytes, Story } from "./protocol";
import { Refusal } from "./python";
import type { Ask, Work } from "./work";

export class Evidence {
  private story: Story | undefined;
  private drawn = new Set<string>();

  constructor(
    readonly certificate: Bytes,
    private place: HTMLElement,
  ) {}

  async tell(ask: Ask): Promise<Story> {
    if (!this.story) {
      this.story = (await ask("Telling the story", "story", {}, this.certificate)).value;
      this.place.replaceChildren(
        element("h3", {}, this.story.heading),
        fromPython(this.story.html),
      );
      const added = new Event("stepper-added", { bubbles: true });
      this.place.querySelector(".stepper")?.dispatchEvent(added);
    }
    return this.story;
  }

  /** Adds the pictures that are still missing. */
  async draw(ask: Ask) {
    const { views } = await this.tell(ask);
    for (const [view, heading] of Object.entries(views)) {
      if (this.drawn.has(view)) continue;
      const figure = await this.figure(ask, view);
      this.place.append(element("h3", {}, heading), figure);
      this.drawn.add(view);
    }
  }

  downloads({ stem }: Story, work: Work): HTMLElement[] {
    const coq = async (ask: Ask) => {
      const { data } = await ask("Writing the Coq folder", "coq", {}, this.certificate);
      download(`${stem}.coq.zip`, data);
    };
    return [
      button("Certificate", () => download(`${stem}.json`, this.certificate), "small"),
      button("Coq folder", () => work.run(coq), "small"),
    ];
  }

  private async figure(ask: Ask, view: string): Promise<HTMLElement> {
    try {
      const { value, data } = await ask("Drawing", "picture", { view }, this.certificate);
      const frame = fromPython(value.html);
      // As an image, an SVG can run nothing.
      const src = `data:image/svg+xml,${encodeURIComponent(new TextDecoder().decode(data))}`;
      frame.querySelector("img")?.setAttribute("src", src);
      const save = button("Download the SVG", () => download(value.file, data), "link");
      return element("figure", {}, frame, element("figcaption", {}, save));
    } catch (error) {
      if (error instanceof Refusal) return warning(`Not drawn: ${error.message}.`);
      throw error;
    }
  }
}
