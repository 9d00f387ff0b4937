// Runs rdvcert in Pyodide, one call at a time.
import { loadPyodide, type PyodideInterface } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import type { Bytes, Message, Request } from "../protocol";

const PROGRESS_PAUSE = 100; // milliseconds

const beside = (name: string) => new URL(name, import.meta.url).href;
const tell = (message: Message) => postMessage(message);

async function download(name: string): Promise<ArrayBuffer> {
  const response = await fetch(beside(name));
  if (!response.ok) throw new Error(`the server answers ${response.status} for ${name}`);
  return response.arrayBuffer();
}

function install(pyodide: PyodideInterface, archive: ArrayBuffer) {
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(archive, "zip", { extractDir });
}

interface Part {
  title: string;
  load(pyodide: PyodideInterface): Promise<void>;
}

/** By the name of its module. Each is loaded when Python first misses it. */
const PARTS: Record<string, Part> = {
  pysat: {
    title: "the SAT solver",
    load: async (pyodide) => install(pyodide, await download("pysat.zip")),
  },
  highs_js: {
    title: "HiGHS",
    async load(pyodide) {
      const { loadHighs } = await import("./highs");
      pyodide.registerJsModule("highs_js", await loadHighs(beside("highs.wasm")));
    },
  },
  viz_js: {
    title: "Graphviz",
    async load(pyodide) {
      const viz = await (await import("@viz-js/viz")).instance();
      const render = (source: string) => viz.render(source, { format: "json0" });
      pyodide.registerJsModule("viz_js", { render });
    },
  },
};

async function start() {
  const [pyodide, packages] = await Promise.all([
    loadPyodide({
      indexURL: beside("."),
      packageBaseUrl: beside("."),
      lockFileContents: { info: PYODIDE_INFO, packages: {} },
      createPyodideModule,
    }),
    download("packages.zip"),
  ]);
  install(pyodide, packages);
  const answer = pyodide.runPython(`
    import gc
    from rdvcert.page.calls import answer

    # As the command does: state graphs make many objects and next to no cycles.
    gc.freeze()
    gc.set_threshold(200_000)
    lambda name, json, data, progress: answer(name, json, data.to_bytes(), progress)
  `);
  return { pyodide, answer };
}

let started: ReturnType<typeof start> | undefined;
let lastProgress = 0;

function progress(detail: string) {
  if (performance.now() < lastProgress + PROGRESS_PAUSE) return;
  lastProgress = performance.now();
  tell({ kind: "progress", detail });
}

/** Takes the part out of the list, so that none is tried twice. */
function takeMissingPart(error: unknown): Part | undefined {
  const name = /^ModuleNotFoundError: No module named '(\w+)'/m.exec(String(error))?.[1] ?? "";
  const part = PARTS[name];
  delete PARTS[name];
  return part;
}

async function serve(request: Request): Promise<void> {
  if (!started) tell({ kind: "loading", what: "Python" });
  started ??= start();
  const { pyodide, answer } = await started;
  tell({ kind: "working" });
  try {
    const reply = answer(request.name, request.json, request.data, progress);
    const [json, data]: [string, Bytes] = reply.toJs();
    reply.destroy();
    tell({ kind: "answer", json, data });
  } catch (error) {
    const part = takeMissingPart(error);
    if (!part) throw error;
    tell({ kind: "loading", what: part.title });
    await part.load(pyodide);
    await serve(request);
  }
}

addEventListener("message", (event: MessageEvent<Request>) =>
  serve(event.data).catch((error) => {
    console.error(error);
    // The last line of a traceback names the cause.
    tell({ kind: "crash", cause: String(error).trim().split("\n").at(-1) ?? "" });
  }),
);
