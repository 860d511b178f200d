import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const inCheckout = (path = '') => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const fixture = (path: string) => inCheckout(`test/release/${path}`);
export const readText = (path: string) => readFileSync(path, 'utf8');
export const readJson = (path: string) => JSON.parse(readText(path));

/** A folder that lasts as long as the test. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'dubins-release-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function runNode(args: string[], cwd = temporaryFolder()) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, args, { cwd }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

export const runCommand = (args: string[], cwd?: string) => runNode([inCheckout('dist/cli/main.js'), ...args], cwd);

/** What the command prints with `--json`. It must succeed. */
export async function commandJson(args: string[], cwd?: string) {
  const { status, stdout, stderr } = await runCommand([...args, '--json'], cwd);
  if (status !== 0) throw new Error(`The command ended with status ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}
