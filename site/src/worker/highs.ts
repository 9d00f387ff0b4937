// Linear programs for rdvcert/page/highs.py.
import load, { type Highs } from "highs";

function createProgram(highs: Highs) {
  const model = highs.createModel();

  /** Python is told of a refusal, as highspy would tell it. */
  function accepted(change: () => unknown): boolean {
    try {
      change();
      return true;
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return false;
      throw error;
    }
  }

  return {
    setOption: (name: string, value: string | number | boolean) =>
      model.options.set(name, value === Infinity ? Number.MAX_VALUE : value),
    addColumns: (lower: number[], upper: number[]) => accepted(() => model.addVars(lower, upper)),
    addRows: (
      lower: number[],
      upper: number[],
      starts: number[],
      columns: number[],
      values: number[],
    ) =>
      accepted(() =>
        model.addRows({
          lower: Float64Array.from(lower),
          upper: Float64Array.from(upper),
          matrix: {
            format: "csr",
            numRows: lower.length,
            numCols: model.getDimensions().numCols,
            starts: Int32Array.from(starts),
            indices: Int32Array.from(columns),
            values: Float64Array.from(values),
          },
        }),
      ),
    confine: (column: number, lower: number, upper: number) =>
      accepted(() => model.changeColBounds(column, lower, upper)),
    setCosts: (indices: number[], costs: number[]) =>
      accepted(() => model.changeColsCost({ kind: "set", indices }, costs)),
    run: () => accepted(() => model.run()),
    status: () => {
      const code = model.getModelStatus();
      const names = Object.entries(highs.constants.modelStatus);
      return names.find(([, each]) => each === code)?.[0] ?? "unknown";
    },
    solution: () => model.getSolution().colValue,
    runTime: () => model.getRunTime(),
    clearSolver: () => model.clearSolver(),
    dispose: () => model.dispose(),
  };
}

export async function loadHighs(url: string) {
  const highs = await load({ locateFile: () => url });
  return { create: () => createProgram(highs) };
}
