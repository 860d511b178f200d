// npm start [-- FILE [--SETTING VALUE]...]: plans a file through the real node, and leaves the results in out/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { setUpPackage } from './setup/package.mjs';
import { executables, rosEnvironment, setUpRos } from './setup/ros.mjs';
import { inCheckout } from './setup/steps.mjs';

const EXAMPLE = inCheckout('examples/field.csv');
const OUTPUTS = ['plan.json', 'mission.plan', 'mission.waypoints', 'tour.svg', 'report.html'];
const BAD_INPUT = 2;
/** Long, for a busy machine. A node that dies is noticed at once. */
const NODE_START_SECONDS = '300';

// npm runs its scripts in the checkout, wherever it was called from.
process.chdir(process.env.INIT_CWD ?? '.');
const args = process.argv.slice(2);
const file = args.length > 0 && !args[0].startsWith('--') ? args.shift() : EXAMPLE;
const inOut = (name) => resolve('out', name);

function fail(message, status) {
  if (message) console.error(message);
  process.exit(status);
}

/** The command's flags as ROS's rules: `--turn-radius 80` becomes `-p turn_radius:=80`. */
function rosArguments(flags) {
  const words = flags.flatMap((word) => /^(--[^=]+)=(.*)$/.exec(word)?.slice(1) ?? word);
  const rules = [];
  while (words.length > 0) {
    const flag = words.shift();
    if (!flag.startsWith('--')) fail(`Usage: npm start -- [FILE] [--SETTING VALUE]... What is ${flag}?`, BAD_INPUT);
    const value = words.length > 0 && !words[0].startsWith('--') ? words.shift() : !flag.startsWith('--no-');
    const name = flag.replace(/^--(no-)?/, '').replaceAll('-', '_');
    if (name === 'config') rules.unshift('--params-file', value);
    else rules.push('-p', `planner:${name}:=${JSON.stringify(value)}`);
  }
  return rules;
}

/** Resolves with what a program prints. If it fails, we end with its words and its status. */
async function outputOf(child) {
  const errors = child.stderr && text(child.stderr);
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  return status === 0 ? output : fail((await errors)?.trim(), status ?? 1);
}

async function planWithNode() {
  setUpRos();
  // In a namespace of its own, it disturbs no planner that is already running.
  const namespace = ['--ros-args', '-r', `__ns:=/start_${process.pid}`];
  const env = { ...rosEnvironment(), RCUTILS_CONSOLE_OUTPUT_FORMAT: '[{severity}] {message}' };
  console.log(`Starting the node, and publishing ${relative('.', file)} to it...`);
  const node = spawn(join(executables, 'planner'), [...namespace, ...rosArguments(args)], {
    env,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const publish = spawn(join(executables, 'publish'), [file, '--json', '--wait', NODE_START_SECONDS, ...namespace], {
    env,
    stdio: ['inherit', 'pipe', 'pipe'],
  });
  const stop = () => [node, publish].forEach((child) => child.kill());
  process.on('exit', stop);
  try {
    const died = once(node, 'exit').then(([status]) => {
      if (status === BAD_INPUT) fail('', status);
      publish.removeAllListeners('exit');
      throw new Error('The node ended before it had planned.');
    });
    return await Promise.race([outputOf(publish), died]);
  } finally {
    stop();
  }
}

function planWithCommand({ message }) {
  console.error(`${message}\n\nROS cannot be had here, so the command plans in place of the node.`);
  const words = [inCheckout('dist/cli/main.js'), 'plan', file, '--json', ...args];
  return outputOf(spawn(process.execPath, words, { stdio: ['inherit', 'pipe', 'inherit'] }));
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
if (file !== '-' && !existsSync(file)) fail(`There is no file ${file}.`, BAD_INPUT);
if (OUTPUTS.map(inOut).some((path) => existsSync(path) && file !== '-' && realpathSync(path) === realpathSync(file))) {
  fail(`${file} would be overwritten with the results. Move it out of out/ first.`, BAD_INPUT);
}
try {
  setUpPackage();
} catch (error) {
  fail(error.message, 1);
}
const json = await planWithNode().catch(planWithCommand);

const { readSavedPlan } = await import('../dist/formats/index.js');
const { write } = await import('../dist/index.js');
mkdirSync(inOut(''), { recursive: true });
writeFileSync(inOut('plan.json'), json);
const { plan, mission } = await readSavedPlan(inOut('plan.json'));
console.log();
for (const name of OUTPUTS) {
  // The mission of an earlier run must not be taken for this one's.
  rmSync(inOut(name), { force: true });
  if (!mission && name.startsWith('mission')) continue;
  await write(inOut(name), { plan, mission });
  console.log(`Wrote ${relative('.', inOut(name))}`);
}
if (!mission && !plan.origin) console.log('Targets in metres give a mission only with --home LAT,LON,ALT.');
console.log(`\nTo see the flight on a map, open ${pathToFileURL(inOut('report.html'))}`);
