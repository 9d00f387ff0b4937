/** From Pyodide's lock file, of which the page needs no package. bundle.js defines it. */
declare const PYODIDE_INFO: import("pyodide").LockfileInfo;

declare module "pyodide/pyodide.asm.mjs" {
  const create: import("pyodide").PyodideConfig["createPyodideModule"];
  export default create;
}
