// The link format: #spec=TEXT&scheduler=NAME, and any setting by its name.
import type { Question } from "./protocol";

export const DEFAULT_SCHEDULER = "async";

export function fragmentOf({ text, scheduler, settings }: Question): string {
  const pairs = Object.entries({ spec: text, scheduler, ...settings });
  return `#${pairs.map((pair) => pair.map(encode).join("=")).join("&")}`;
}

function encode(text: string): string {
  // The round trip mends half a surrogate pair. Mail and Markdown may end a link at these signs.
  const whole = new TextDecoder().decode(new TextEncoder().encode(text));
  const percent = (sign: string) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(whole).replace(/[()*'!]/g, percent);
}

export function questionIn(fragment: string): Question | undefined {
  // A plus is a plus, as in `d/2 + δ`, unless it follows a keyword as in a form's encoding.
  const isForm = /(spec=|%0A)(algorithm|colors)\+/i.test(fragment);
  const pairs = new URLSearchParams(fragment.slice(1).replaceAll("+", isForm ? "+" : "%2B"));
  const { spec, scheduler, ...settings } = Object.fromEntries(pairs);
  if (spec === undefined) return undefined;
  return {
    text: spec.replace(/\r\n?/g, "\n"),
    scheduler: scheduler || DEFAULT_SCHEDULER,
    settings: Object.fromEntries(Object.entries(settings).filter(([, value]) => value)),
  };
}
