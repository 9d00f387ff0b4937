// The form of the settings. Python says which there are.
import { byId, element } from "./dom";
import type { Catalog, Settings } from "./protocol";

type Field = HTMLInputElement | HTMLSelectElement;

const EXAMPLES: Settings = { bound: "such as 2", distance: "such as 3δ" };

function fieldFor(name: string, values: string[] | null, value: string): Field {
  if (!values) {
    const placeholder = EXAMPLES[name] ?? "default";
    const input = element("input", { name, value, placeholder, autocomplete: "off" });
    input.setAttribute("list", `${name}-values`);
    return input;
  }
  const offered = new Set(["", ...values, value]);
  const options = [...offered].map((each) => new Option(each || "default", each));
  return Object.assign(element("select", { name }, ...options), { value });
}

/** What a link sets wrongly gets a field too, so that it can be seen and cleared. */
export function showSettings(
  catalog: Catalog,
  given: Settings,
  onChange: (settings: Settings) => void,
) {
  const known = new Map(Object.entries(catalog.settings));
  const values = new Map(Object.entries(given));
  const fields = [...new Set([...known.keys(), ...values.keys()])].map((name) =>
    fieldFor(name, known.get(name) ?? null, values.get(name) ?? ""),
  );
  const form = byId("settings");
  form.replaceChildren(...fields.map((field) => element("label", {}, field.name, field)));
  form.oninput = () => {
    const set = fields.filter((field) => field.value.trim());
    onChange(Object.fromEntries(set.map((field) => [field.name, field.value.trim()])));
  };
}

export function suggestStarts(starts: string[]) {
  byId("start-values").replaceChildren(...starts.map((start) => new Option(start)));
}
