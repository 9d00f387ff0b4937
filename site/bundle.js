// The steps of build.py that need node: node bundle.js WHEELS FOLDER
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";

const [wheels, out] = process.argv.slice(2);
const read = (path) => readFileSync(path, "utf8");

/** Returns the folders of the packages that went in. */
async function bundle() {
  const { info } = JSON.parse(read("node_modules/pyodide/pyodide-lock.json"));
  const common = { bundle: true, minify: true, metafile: true, target: "es2022", outdir: out };
  const results = await Promise.all([
    // As a classic script it also runs from a file, where it can say that it needs a server.
    build({ ...common, entryPoints: ["src/page.ts", "src/page.css"] }),
    build({
      ...common,
      entryPoints: ["src/worker/worker.ts"],
      format: "esm",
      splitting: true,
      external: ["node:*", "ws"],
      define: { PYODIDE_INFO: JSON.stringify(info) },
    }),
  ]);
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  return new Set(inputs.flatMap((path) => path.match(/^node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
}

function notice(folder) {
  const { name, version, license } = JSON.parse(read(join(folder, "package.json")));
  const file = join(folder, "LICENSE");
  return `${name} ${version} (${license})\n\n${existsSync(file) ? read(file) : ""}`;
}

function writeLicenses(packages) {
  const parts = [
    `rdvcert\n\n${read("../LICENSE")}`,
    "The Python packages have their licenses in packages.zip and pysat.zip.\n" +
      "pyodide holds CPython (PSF-2.0), and @viz-js/viz holds Graphviz (EPL) and Expat (MIT).\n",
    ...[...packages].sort().map(notice),
  ];
  writeFileSync(join(out, "licenses.txt"), parts.join(`\n${"-".repeat(80)}\n`));
}

async function packPython() {
  const pyodide = await loadPyodide();
  pyodide.mountNodeFS("/wheels", wheels);
  pyodide.mountNodeFS("/out", out);
  pyodide.runPython(read("pack.py"));
}

mkdirSync(out);
writeLicenses(await bundle());
await packPython();
for (const file of [
  "src/index.html",
  "src/icon.svg",
  "node_modules/pyodide/pyodide.asm.wasm",
  "node_modules/highs/build/highs.wasm",
]) {
  copyFileSync(file, join(out, basename(file)));
}
