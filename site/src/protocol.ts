// The calls that rdvcert/page/calls.py answers, and the messages of the worker that runs it.

export type Bytes = Uint8Array<ArrayBuffer>;
export type Settings = Record<string, string>;

export interface Question {
  text: string;
  scheduler: string;
  /** Those that the user has set. */
  settings: Settings;
}

export interface Spec {
  name: string;
  text: string;
}

export interface Catalog {
  version: string;
  schedulers: string[];
  /** The values of each setting, or null if it takes free text. */
  settings: Record<string, string[] | null>;
  examples: Spec[];
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  /** Both count from 1, and a column counts code points. */
  place: { line: number; column: number } | null;
}

export interface Algorithm {
  name: string;
  colors: number;
  holes: boolean;
  starts: string[];
}

export interface Story {
  heading: string;
  html: string;
  stem: string;
  /** The heading of each picture. */
  views: Record<string, string>;
  spec: string | null;
}

export interface Design {
  result: "found" | "none" | "incomplete";
  statement: string;
  spec: string | null;
  diff: string;
}

export interface Verification {
  kind: "certificate";
  valid: boolean;
  algorithm: string;
  verdict: string;
  settings: string;
  obligation: string | null;
  detail: string | null;
  warnings: string[];
}

export interface Specs {
  kind: "specs";
  specs: Spec[];
  warnings: string[];
}

type Nothing = Record<string, never>;

/** A file may go with either: a certificate, a picture or a download. */
export interface Calls {
  catalog: { takes: Nothing; gives: Catalog };
  read: { takes: { text: string }; gives: { algorithm: Algorithm | null; problems: Problem[] } };
  check: {
    takes: Question & { timeout: number | null };
    gives: { verdict: string; claim: string; notes: string[] };
  };
  story: { takes: Nothing; gives: Story };
  picture: { takes: { view: string }; gives: { file: string; html: string } };
  coq: { takes: Nothing; gives: Nothing };
  latexRules: { takes: { text: string }; gives: Nothing };
  latexRow: {
    takes: { text: string; schedulers: string[]; settings: Settings; timeout: number };
    gives: Nothing;
  };
  repair: { takes: Question & { colors: number }; gives: Design };
  complete: { takes: Question; gives: Design };
  open: { takes: { name: string }; gives: Verification | Specs };
}

export interface Request {
  name: keyof Calls;
  json: string;
  data: Bytes;
}

export type Message =
  | { kind: "loading"; what: string }
  | { kind: "working" }
  | { kind: "progress"; detail: string }
  | { kind: "answer"; json: string; data: Bytes }
  | { kind: "crash"; cause: string };
