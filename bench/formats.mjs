// Time and peak memory to read the largest inputs and to refuse hostile ones, each in a fresh process; and to take the
// zones near a flight from a national map, beside JSON.parse of the same positions. `zones` runs only that part.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { ZONE_MAPS } from './zone-maps.mjs';

const points = Array.from({ length: 20_000 }, (_, i) => [8 + (i % 141) / 1000, 47 + Math.floor(i / 141) / 1000]);
const zipBomb = () => {
  const archive = Buffer.from(zipSync({ 'doc.kml': new Uint8Array(500e6) }, { level: 1 }));
  archive.writeUInt32LE(100, 22);
  return archive;
};

const FILES = {
  'One target, CSV': () => 'lon,lat\n8,47',
  '20,000 targets, CSV': () => `lon,lat\n${points.join('\n')}`,
  '20,000 targets, QGC WPL': () =>
    `QGC WPL 110\n${points.map(([lon, lat], i) => `${i + 1} 0 3 16 0 0 0 0 ${lat} ${lon} 100 1\n`).join('')}`,
  '20,000 targets, GeoJSON': () =>
    JSON.stringify({
      type: 'FeatureCollection',
      features: points.map((coordinates) => ({ type: 'Feature', geometry: { type: 'Point', coordinates } })),
    }),
  '20,000 targets, KML': () =>
    `<kml>${points.map((point) => `<Placemark><Point><coordinates>${point}</coordinates></Point></Placemark>`).join('')}</kml>`,
  '60 MB': () => Buffer.alloc(60e6, '1,2\n'),
  '49 MB of rows': () => Buffer.alloc(49e6, '1,2\n'),
  '49 MB of CRLF rows': () => Buffer.alloc(49e6, '1,2\r\n'),
  '49 MB of wide rows': () => Buffer.alloc(49e6, `${'1,'.repeat(500)}\n`),
  '49 MB of brackets': () => Buffer.alloc(49e6, '['),
  '49 MB of empty lists': () => `[${'[],'.repeat(16e6)}[]]`,
  '49 MB of XML elements': () => `<kml>${'<a/>'.repeat(12e6)}</kml>`,
  'A zip bomb of 500 MB that lies about its size': zipBomb,
};

const folder = mkdtempSync(join(tmpdir(), 'formats-'));
const input = join(folder, 'input');

/** Evaluates an expression of `path` in a fresh process. Gives its value, the CPU seconds and the peak MB. */
function measure(content, expression) {
  writeFileSync(input, content);
  const program = `
    const formats = () => import('${new URL('../dist/formats/index.js', import.meta.url)}');
    const path = process.argv[1];
    const outcome = await (async () => ${expression})().catch((error) => (error.code === 2 ? 'refused' : String(error)));
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    console.log(JSON.stringify([outcome, (userCPUTime + systemCPUTime) / 1e6, Math.round(maxRSS / 1024)]));`;
  // The shell forks, so that the reader does not inherit this process's peak.
  const command = ['-c', '"$@"; true', 'sh', process.execPath, '--input-type=module', '-e', program, input];
  return JSON.parse(execFileSync('sh', command, { encoding: 'utf8' }));
}

if (process.argv[2] !== 'zones') {
  console.log('| Input | Outcome | CPU seconds | Peak MB |\n| --- | --- | --- | --- |');
  for (const [name, make] of Object.entries(FILES)) {
    const [outcome, seconds, peak] = measure(make(), `(await (await formats()).readInput(path), 'read')`);
    console.log(`| ${name} | ${outcome} | ${seconds.toFixed(2)} | ${peak} |`);
  }
  console.log();
}

const PEER = `JSON.parse((await import('node:fs')).readFileSync(path, 'utf8')).type`;
const NEARBY = `(await (await formats()).withFenceFile({ targets: [{ lat: 47, lon: 8 }] }, { fence: path })).fence.zones.length`;
console.log(
  '| A million positions | Zones taken | CPU seconds | Times JSON.parse | Peak MB |\n| --- | --- | --- | --- | --- |',
);
for (const { name, make, asGeoJson } of ZONE_MAPS) {
  const [, peer] = measure(asGeoJson(), PEER);
  const [taken, seconds, peak] = measure(make(), NEARBY);
  console.log(`| ${name} | ${taken} | ${seconds.toFixed(2)} | ${(seconds / peer).toFixed(1)} | ${peak} |`);
}
rmSync(folder, { recursive: true });
