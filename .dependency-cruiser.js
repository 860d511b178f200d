// Holds src/ to the table of folders in docs/architecture.md. Imports of types, and dynamic ones, count like any other.

const GROUND = ['geometry', 'earth', 'airspace', 'model', 'mavlink'];
const STAGES = ['solver', 'vehicle', 'planner', 'mission', 'check', 'review', 'tracking', 'formats', 'link', 'report'];

/** The other folders that each may import. */
const MAY_IMPORT = {
  geometry: [],
  earth: ['geometry'],
  airspace: ['geometry'],
  model: ['geometry', 'earth', 'airspace'],
  mavlink: ['geometry', 'earth', 'model'],
  solver: ['geometry'],
  vehicle: GROUND,
  planner: [...GROUND, 'solver'],
  mission: [...GROUND, 'vehicle'],
  check: [...GROUND, 'vehicle'],
  review: [...GROUND, 'vehicle'],
  tracking: GROUND,
  formats: GROUND,
  link: GROUND,
  report: GROUND,
  library: [...GROUND, ...STAGES],
  cli: [...GROUND, ...STAGES, 'library'],
  ros: [...GROUND, ...STAGES, 'library'],
};

const anyOf = (folders) => `^src/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycle', {}, { circular: true }),
    ...Object.entries(MAY_IMPORT).map(([folder, others]) =>
      forbid(
        `imports-of-${folder}`,
        { path: anyOf([folder]) },
        { path: '^src/.+/', pathNot: anyOf([folder, ...others]) },
      ),
    ),
    forbid('folder-not-in-the-table', { path: '^src/.+/', pathNot: anyOf(Object.keys(MAY_IMPORT)) }, {}),
    forbid('stage-imports-the-entry-point', { path: anyOf([...GROUND, ...STAGES]) }, { path: '^src/index' }),
    forbid('library-imports-a-shell', { path: '^src/[^/]+$' }, { path: anyOf(['cli', 'ros']) }),
    forbid('rclnodejs-outside-ros', { pathNot: anyOf(['ros']) }, { path: 'rclnodejs' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^src/solver/kernel/assembly' },
  },
};
