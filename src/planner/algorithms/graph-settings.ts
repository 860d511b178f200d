/** The settings that only the discretized algorithm uses, at their defaults. Free of zod, for the workers. */
export const USUAL_GRAPH = {
  headings: 10,
  baseHeadings: 'alternating',
  nearestNeighborHeadings: false,
  graphSolver: 'search',
  graphFile: undefined,
} as const;

/** A warning for each of them that was changed. */
export function unusedGraphSettings(
  settings: Partial<Record<keyof typeof USUAL_GRAPH, unknown>> & { readonly algorithm: string },
): string[] {
  return (Object.keys(USUAL_GRAPH) as (keyof typeof USUAL_GRAPH)[])
    .filter((name) => settings[name] !== USUAL_GRAPH[name])
    .map((name) => `${name} has no effect: it is for algorithm discretized, and this is ${settings.algorithm}.`);
}
