// One piece of work at a time, with its line of progress and its Cancel button.
import { byId } from "./dom";
import type { Bytes, Calls } from "./protocol";
import { Python, type Reply } from "./python";

/** A call to Python. `doing` is what the line of progress says meanwhile. */
export type Ask = <Name extends keyof Calls>(
  doing: string,
  name: Name,
  takes: Calls[Name]["takes"],
  data?: Bytes,
) => Promise<Reply<Name>>;

export type Task = (ask: Ask) => Promise<void>;

export class Work {
  private python = new Python();
  private current: AbortController | undefined;
  private pause: number | undefined;
  private bar = byId("work");
  private status = byId("status");

  /** `usual` is the work that follows every other, and picks up where it was cut off. */
  constructor(
    private usual: Task,
    private complain: (message: string) => void,
  ) {
    byId("cancel").onclick = () =>
      this.bar.dataset.state === "busy" ? this.halt("Cancelled.") : this.run();
  }

  /** Cuts off whatever runs. */
  async run(task?: Task) {
    this.stop();
    this.current = new AbortController();
    const { signal } = this.current;
    const ask: Ask = (doing, name, takes, data) => {
      const progress = (detail: string) =>
        this.show("busy", detail ? `${doing}: ${detail}` : doing);
      if (!signal.aborted) progress("");
      return this.python.call(name, takes, { signal, data, progress });
    };
    try {
      await (task ?? this.usual)(ask);
    } catch (error) {
      if (signal.aborted) return;
      this.complain(error instanceof Error ? error.message : String(error));
      if (!task) return this.halt("Stopped.");
    }
    if (signal.aborted) return;
    if (task) this.run();
    else this.show("idle", "");
  }

  /** Cuts off whatever runs, and begins the usual work after some milliseconds. */
  runAfter(delay: number) {
    this.stop();
    this.show("busy", "");
    this.pause = setTimeout(() => this.run(), delay);
  }

  private stop() {
    clearTimeout(this.pause);
    this.current?.abort();
  }

  private halt(word: string) {
    this.stop();
    this.show("halted", word);
  }

  private show(state: "busy" | "halted" | "idle", text: string) {
    this.bar.dataset.state = state;
    this.status.textContent = text;
    byId("cancel").textContent = state === "halted" ? "Go on" : "Cancel";
  }
}
