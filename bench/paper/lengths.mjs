// Runs the experiment on worker threads. Each length is kept on disk, so a run that is broken off goes on from there.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { planOf, pointsOf } from './experiment.mjs';

/** Of all that decides a length, so that none is taken from before a change. */
function codeDigest() {
  const hash = createHash('sha256').update(`${pointsOf}${planOf}`);
  for (const stage of ['geometry', 'solver', 'planner']) {
    const folder = fileURLToPath(new URL(`../../dist/${stage}`, import.meta.url));
    const names = readdirSync(folder, { recursive: true }).filter((name) => /\.(js|wasm)$/.test(name));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex').slice(0, 12);
}

/** `lengths[row][size][instance]`. Instances are numbered from 1. */
export async function lengthsOf(rows, sizes, instances, { folder, threads, onProgress }) {
  const path = join(folder, `lengths-${codeDigest()}.tsv`);
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
  const kept = new Map(lines.map((line) => line.split('\t')));
  const keyOf = ({ settings, effort }, n, instance) => JSON.stringify([settings, effort, n, instance]);
  const numbers = Array.from({ length: instances }, (_, i) => i + 1);
  const jobs = numbers.flatMap((instance) => sizes.flatMap((n) => rows.map((row) => [row, n, instance])));
  const waiting = jobs.filter((job) => !kept.has(keyOf(...job)));

  async function work() {
    const worker = new Worker(new URL(import.meta.url));
    for (let job; (job = waiting.shift());) {
      worker.postMessage(job);
      const [length] = await once(worker, 'message');
      kept.set(keyOf(...job), length);
      appendFileSync(path, `${keyOf(...job)}\t${length}\n`);
      onProgress(jobs.length - waiting.length, jobs.length);
    }
    await worker.terminate();
  }
  await Promise.all(Array.from({ length: Math.min(threads, waiting.length) }, work));
  return rows.map((row) => sizes.map((n) => numbers.map((instance) => Number(kept.get(keyOf(row, n, instance))))));
}

if (!isMainThread) parentPort.on('message', async (job) => parentPort.postMessage((await planOf(...job)).length));
