// The graph in the formats of GTSPLIB (for GLKH and GLNS) and TSPLIB (for LKH). Comments say what each node stands for.
import { mod2pi } from '../../geometry/pose.js';
import type { DubinsGatsp, Matrix } from './gatsp.js';
import { costCeiling, noonBean } from './noon-bean.js';

/** LKH multiplies a cost by 100 and doubles it, in 32 bits; and the dearest arc of the ATSP is twice the ceiling. */
const MOST_CEILING = 5e6;

/** The costs as whole numbers, in the finest power of ten of a metre that the solvers can hold. */
function inUnits(gatsp: DubinsGatsp): { whole: DubinsGatsp; unit: number } {
  const room = MOST_CEILING - gatsp.clusters.length;
  const unit = Number(`1e${Math.ceil(Math.log10(costCeiling(gatsp) / room))}`);
  return { whole: { ...gatsp, costs: gatsp.costs.map((row) => row.map((cost) => Math.round(cost / unit))) }, unit };
}

function header(type: string, { clusters, nodes, costs }: DubinsGatsp, notes: string[], nameSite: NameSite): string[] {
  const meaning = (node: number): string => {
    if (node === nodes.length) return 'is where the path begins and ends';
    const { site, way } = nodes[node];
    return `is ${nameSite(site)} x ${way.exit.x} y ${way.exit.y} heading ${mod2pi(way.exit.heading)}`;
  };
  return [
    `NAME : dubins${clusters.length}x${costs.length}`,
    `TYPE : ${type}`,
    ...notes.map((note) => `COMMENT : ${note}`),
    ...costs.map((_, node) => `COMMENT : node ${node + 1} ${meaning(node)}`),
    `DIMENSION : ${costs.length}`,
  ];
}

function weights(costs: Matrix): string[] {
  const rows = costs.map((row) => Int32Array.from(row).join(' '));
  return ['EDGE_WEIGHT_TYPE : EXPLICIT', 'EDGE_WEIGHT_FORMAT : FULL_MATRIX', 'EDGE_WEIGHT_SECTION', ...rows];
}

/** What a site is called in a comment. */
type NameSite = (site: number) => string;

export function gtspText(gatsp: DubinsGatsp, nameSite: NameSite): string {
  const { whole, unit } = inUnits(gatsp);
  const ceiling = costCeiling(whole);
  const notes = [`length in metres = cost * ${unit}`, `an arc of cost ${ceiling} is not to be taken`];
  return [
    ...header('AGTSP', whole, notes, nameSite),
    `GTSP_SETS : ${whole.clusters.length}`,
    ...weights(whole.costs.map((row) => row.map((cost) => Math.min(cost, ceiling)))),
    'GTSP_SET_SECTION',
    ...whole.clusters.map((nodes, set) => `${set + 1} ${nodes.map((node) => node + 1).join(' ')} -1`),
    'EOF\n',
  ].join('\n');
}

export function atspText(gatsp: DubinsGatsp, nameSite: NameSite): string {
  const { whole, unit } = inUnits(gatsp);
  const { costs, surcharge } = noonBean(whole);
  const notes = [
    `length in metres = (cost - ${whole.clusters.length * surcharge}) * ${unit}`,
    'Noon-Bean reduction, in which a target is flown as the node by which the tour enters its nodes',
  ];
  return [...header('ATSP', whole, notes, nameSite), ...weights(costs), 'EOF\n'].join('\n');
}
