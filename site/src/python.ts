// Calls to Python, which runs in a worker. Python cannot be interrupted, so a call that is
// cancelled and does not end soon costs the worker, and the next call starts another.
import type { Bytes, Calls, Message, Request } from "./protocol";

const GRACE = 1500; // milliseconds: about what a new worker takes

/** rdvcert has refused the call, and says why. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly pastLimit: boolean,
  ) {
    super(message);
  }
}

export interface Options {
  signal: AbortSignal;
  data?: Bytes;
  progress(detail: string): void;
}

export interface Reply<Name extends keyof Calls> {
  value: Calls[Name]["gives"];
  data: Bytes;
}

interface Job extends Options {
  request: Request;
  resolve(reply: Reply<never>): void;
  reject(error: unknown): void;
}

// A worker from a blob is bound by the page's content security policy; one from a file is not.
const WORKER = URL.createObjectURL(
  new Blob([`import ${JSON.stringify(new URL("worker.js", location.href))};`], {
    type: "text/javascript",
  }),
);

export class Python {
  private worker: Worker | undefined;
  private waiting: Job[] = [];
  private running: Job | undefined;
  private isWorking = false; // as against loading, which a new worker would only repeat
  private axe: number | undefined;

  call<Name extends keyof Calls>(name: Name, takes: Calls[Name]["takes"], options: Options) {
    return new Promise<Reply<Name>>((resolve, reject) => {
      options.signal.throwIfAborted();
      const request = { name, json: JSON.stringify(takes), data: options.data ?? new Uint8Array() };
      const job = { ...options, request, resolve, reject };
      this.waiting.push(job);
      options.signal.addEventListener("abort", () => {
        reject(options.signal.reason);
        if (this.running === job) this.watch();
      });
      this.next();
    });
  }

  private next() {
    this.waiting = this.waiting.filter((job) => !job.signal.aborted);
    if (this.running) return;
    this.running = this.waiting.shift();
    if (!this.running) return;
    this.worker ??= this.hire();
    this.worker.postMessage(this.running.request);
  }

  private hire(): Worker {
    const worker = new Worker(WORKER, { type: "module" });
    worker.onmessage = (event: MessageEvent<Message>) => this.hear(event.data);
    worker.onerror = (event) =>
      this.hear({ kind: "crash", cause: event.message ?? "worker.js did not load" });
    return worker;
  }

  private hear(message: Message) {
    const job = this.running;
    // Calls that wait are held up by the same download.
    const audience = [job, ...this.waiting].find((each) => each && !each.signal.aborted);
    switch (message.kind) {
      case "loading":
      case "working":
        this.isWorking = message.kind === "working";
        audience?.progress(message.kind === "loading" ? `loading ${message.what}` : "");
        return this.watch();
      case "progress":
        return job === audience ? job?.progress(message.detail) : undefined;
      case "answer": {
        const { value, error, limit } = JSON.parse(message.json);
        if (error === undefined) job?.resolve({ value: value as never, data: message.data });
        else job?.reject(new Refusal(error, limit));
        return this.finish();
      }
      case "crash":
        job?.reject(new Error(`Python has stopped: ${message.cause}`));
        return this.dismiss();
    }
  }

  private watch() {
    clearTimeout(this.axe);
    if (this.isWorking && this.running?.signal.aborted) {
      this.axe = setTimeout(() => this.dismiss(), GRACE);
    }
  }

  private dismiss() {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish();
  }

  private finish() {
    clearTimeout(this.axe);
    this.running = undefined;
    this.isWorking = false;
    this.next();
  }
}
