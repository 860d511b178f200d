// The node's response times, as rclpy sees them over DDS on loopback.
import { setTimeout as sleep } from 'node:timers/promises';
import { setUpRos } from '../scripts/setup/ros.mjs';
import { PlannerNode } from '../test/support/ros-peer.mjs';

const REPEATS = 5;
const HOME = { latitude: 47, longitude: 8, altitude: 430, altitude_frame: 'sea' };

const scattered = (count, side) =>
  Array.from({ length: count }, (_, i) => ({ x: ((i * 0.754877666) % 1) * side, y: ((i * 0.569840291) % 1) * side }));
const onEarth = ({ x, y }) => ({ latitude: 47.003 + y / 111_000, longitude: 8.003 + x / 76_000 });

const rows = [];
function row(what, limit, seconds) {
  const sorted = seconds.map((value) => Math.round(1000 * value)).sort((a, b) => a - b);
  rows.push({
    what,
    samples: sorted.length,
    'median ms': sorted[sorted.length >> 1],
    'worst ms': sorted.at(-1),
    'limit ms': limit,
  });
}

/** Asks for a parameter over and over, until something is done. */
async function answersUntil(node, work) {
  let done = false;
  const seconds = [];
  work.finally(() => (done = true));
  while (!done) {
    seconds.push((await node.timedCall('get_parameters', { names: ['turn_radius'] })).seconds);
    await sleep(5);
  }
  await work;
  return seconds;
}

async function whilePlanning() {
  const node = new PlannerNode({ turn_radius: 50, time_limit: 5 });
  await node.plan({ id: 'first', waypoints: scattered(3, 500) });
  await node.publish('waypoints', { id: 'large', waypoints: scattered(1000, 5000) });
  const planned = node.diagnostic('planning', ({ request_id, state }) => request_id === 'large' && state === 'planned');
  row('Parameter request, planning 1,000 targets', 100, await answersUntil(node, planned));
  await node.stop();
}

async function whilePublishing() {
  const node = new PlannerNode({ turn_radius: 50, open: true, iterations: 0 });
  const seconds = [];
  await node.plan({ id: 'first', waypoints: scattered(3, 500) });
  let size = (await node.message('trajectory', () => true, true)).bytes;
  for (let i = 0; i < REPEATS; i++) {
    // 100 km at the default step of 5 m, and a little longer each time.
    await node.publish('waypoints', { waypoints: [{ x: 0 }, { x: 100_000 + 10 * i }] });
    const longer = node.message('trajectory', ({ bytes }) => bytes > size, true);
    seconds.push(...(await answersUntil(node, longer)));
    size = (await longer).bytes;
  }
  row('Parameter request, publishing 20,000 poses', 100, seconds);
  await node.stop();
}

async function signal(name) {
  const seconds = [];
  for (let i = 0; i < REPEATS; i++) {
    const node = new PlannerNode({ turn_radius: 50, time_limit: 600 });
    node.goal({ waypoints: scattered(1000, 5000) }).catch(() => {});
    await node.peer.message(node.action);
    const began = performance.now();
    await node.program.stop(name);
    seconds.push((performance.now() - began) / 1000);
    await node.stop();
  }
  row(`${name} to exit, planning 1,000 targets`, 1000, seconds);
}

async function replan() {
  const node = new PlannerNode({ max_items: 1000 });
  await node.plan({ id: 'field', waypoints: scattered(100, 3000).map(onEarth), home: [HOME] });
  const seconds = [];
  for (let i = 0; i < REPEATS; i++) {
    const pose = { position: { x: 300 * i, y: 800, z: 100 }, orientation: { w: 1 } };
    await node.publish('odometry', { pose: { pose }, twist: { twist: { linear: { x: 22 } } } });
    await sleep(1000);
    const call = await node.timedCall('replan');
    if (call.response.error_code) throw new Error(call.response.error_msg);
    seconds.push(call.seconds);
  }
  row('~/replan of 100 targets, with its mission', 1000, seconds);
  await node.stop();
}

setUpRos();
await whilePlanning();
await whilePublishing();
await signal('SIGINT');
await signal('SIGTERM');
await replan();
console.table(rows);
