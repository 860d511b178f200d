import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { Markup, markup } from './markup.js';

const ENTRY = '#dist/report/page/main.js';
const RELATIVE_IMPORT = /(?<=^import .* from ')\.[^']+(?=';$)/gm;

export function packagedFile(specifier: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(specifier), 'utf8');
}

/** The compiled modules that the page needs, each under the name by which the others now import it. */
function collect(name: string, modules: Map<string, string>): void {
  if (modules.has(name)) return;
  const resolved = (specifier: string): string => posix.join(posix.dirname(name), specifier);
  const source = packagedFile(name);
  modules.set(name, source.replace(RELATIVE_IMPORT, resolved));
  for (const specifier of source.match(RELATIVE_IMPORT) ?? []) collect(resolved(specifier), modules);
}

/** Leaflet and the page's own modules as elements, and the sources that a Content-Security-Policy must allow for them. */
export function pageScripts(): { elements: Markup; sources: string } {
  const modules = new Map([['leaflet', 'export default window.L;']]);
  collect(ENTRY, modules);
  const imports = Object.fromEntries(
    [...modules].map(([name, source]) => [
      name,
      `data:text/javascript;base64,${Buffer.from(source).toString('base64')}`,
    ]),
  );
  const leaflet = packagedFile('leaflet/dist/leaflet.js').replace(/^\/\/# sourceMappingURL=.*/m, '');
  const scripts = Object.entries({
    // A browser hashes a script after it has made every line end a line feed.
    'text/javascript': `/*\n${packagedFile('leaflet/LICENSE')}*/\n${leaflet}`.replace(/\r\n?/g, '\n'),
    importmap: JSON.stringify({ imports }),
    module: `import '${ENTRY}';`,
  });
  const hashes = scripts.map(([, source]) => `'sha256-${createHash('sha256').update(source).digest('base64')}'`);
  return {
    elements: markup`${scripts.map(([type, source]) => markup`<script type="${type}">${new Markup(source)}</script>\n`)}`,
    sources: `${hashes.join(' ')} data:`,
  };
}
