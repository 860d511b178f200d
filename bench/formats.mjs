// Time and peak memory to read the largest inputs and to refuse hostile ones, each in a fresh process.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';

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

const READER = `
  const { readInput } = await import('${new URL('../dist/formats/index.js', import.meta.url)}');
  const outcome = await readInput(process.argv[1]).then(() => 'read', (error) => error.code === 2 ? 'refused' : error);
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  console.log([outcome, ((userCPUTime + systemCPUTime) / 1e6).toFixed(2), Math.round(maxRSS / 1024)].join(' | '));`;

const folder = mkdtempSync(join(tmpdir(), 'formats-'));
console.log('| Input | Outcome | CPU seconds | Peak MB |\n| --- | --- | --- | --- |');
for (const [name, make] of Object.entries(FILES)) {
  writeFileSync(join(folder, 'input'), make());
  // The shell forks, so that the reader does not inherit this process's peak.
  const command = [
    '-c',
    '"$@"; true',
    'sh',
    process.execPath,
    '--input-type=module',
    '-e',
    READER,
    join(folder, 'input'),
  ];
  console.log(`| ${name} | ${execFileSync('sh', command, { encoding: 'utf8' }).trim()} |`);
}
rmSync(folder, { recursive: true });
