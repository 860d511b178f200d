// Replaces the three programs in dist/ with bundles. Node spends most of a short run on finding and linking some hundreds
// of modules, and each worker does so again. The library's own modules stay as tsc wrote them.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { inCheckout } from './setup/steps.mjs';

const PROGRAMS = ['cli/main', 'planner/workers/worker', 'library/planning/mission-worker'];
/** The packages that every run loads. All others stay in node_modules/, and are loaded from there when needed. */
const BUNDLED = ['zod', 'commander', 'csv-parse', 'flatbush', 'flatqueue', 'geographiclib-geodesic'];

const { dependencies } = JSON.parse(readFileSync(inCheckout('package.json'), 'utf8'));
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));
const isExternal = (id) => external.some((name) => id === name || id.startsWith(`${name}/`));

rmSync(inCheckout('dist/bundle'), { recursive: true, force: true });
for (const program of PROGRAMS) {
  const chunks = `bundle/${program.replaceAll('/', '-')}-[name].js`;
  await build({
    input: { [program]: inCheckout(`src/${program}.ts`) },
    platform: 'node',
    external: isExternal,
    resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
    // A module of ours from which nothing is used is left out whole, so that no worker loads the settings' schema.
    treeshake: { moduleSideEffects: (id) => id.includes('node_modules') },
    checks: { ineffectiveDynamicImport: false },
    output: { dir: inCheckout('dist'), chunkFileNames: chunks, comments: false },
  });
}

const licenceOf = (name) => {
  const folder = inCheckout('node_modules', name);
  return `${name}\n\n${readFileSync(`${folder}/${readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))}`, 'utf8')}`;
};
writeFileSync(inCheckout('dist/bundle/LICENSES.txt'), BUNDLED.map(licenceOf).join('\n\n'));
