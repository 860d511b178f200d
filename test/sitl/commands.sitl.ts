// ArduPlane flies each input as it stands, and then the mission planned from it. The first flight says what is right.
import { join } from 'node:path';
import { common } from 'node-mavlink';
import { describe, expect, it } from 'vitest';
import { distance, type Point } from '../../src/geometry/pose.js';
import { readMission } from '../../src/formats/read/stored-mission.js';
import { plan, readTargets, type Mission, type Options } from '../../src/index.js';
import { uploadMission } from '../../src/link/upload.js';
import { BINARIES, Simulator } from './simulator.js';
import { plane, REPEATABLE } from './sortie.js';

/** A camera, a gimbal, and a parachute on output 11. */
const PAYLOAD = {
  ...{ CAM1_TYPE: 1, MNT1_TYPE: 1 },
  ...{ CHUTE_ENABLED: 1, CHUTE_TYPE: 10, SERVO11_FUNCTION: 27, CHUTE_SERVO_ON: 1800 },
};
const RTL = 11;
/**
 * The input's commands run up to WP_RADIUS, 50 m, before their waypoint, and its aircraft swings as wide again out of a
 * sharp turn. The planned mission's run over the target.
 */
const SAME_PLACE = 110;

const input = (name: string) => join(import.meta.dirname, '../mission/inputs', name);

function flown(mission: Pick<Mission, 'autopilot' | 'items'>) {
  return Simulator.run('ardupilot', { parameters: PAYLOAD }, async (simulator) => {
    await uploadMission(mission, simulator.url, { linkTimeout: 30, allowArmed: false });
    await simulator.command(common.MavCmd.SET_MESSAGE_INTERVAL, common.ServoOutputRaw.MSG_ID, 1e5);
    await simulator.takeOff();
    const released = () => simulator.said.some(({ text }) => text.includes('Parachute: Released'));
    await simulator.until('the end of the mission', () => simulator.mode === RTL || released());
    await simulator.pause(1.5);
    return simulator;
  });
}

/** Where and when the autopilot said that it ran a kind of command. */
const ran = ({ said }: Simulator, kind: string) =>
  said.filter(({ text }) => new RegExp(`^Mission: \\d+ ${kind}$`).test(text)).map(({ at }) => at!);

/** The pictures of each run of the camera; or each picture alone, where the camera never ran. */
function bursts(simulator: Simulator): Point[][] {
  const starts = ran(simulator, 'SetCamTrigDst').filter((_, i) => i % 2 === 0);
  const runOf = ({ seconds }) => starts.findLastIndex((start) => start.seconds - 0.5 <= seconds);
  const { pictures } = simulator;
  const runs = starts.map((_, run) => pictures.filter((picture) => runOf(picture) === run));
  return (runs.length > 0 ? runs : pictures.map((picture) => [picture])).map((run) => run.map(plane.toLocal));
}

const gapTo = (place: Point, others: readonly Point[]) => Math.min(...others.map((other) => distance(place, other)));
/** The parachute's servo goes back by itself after 2 s, which is no command's doing. */
const movesOf = ({ servoMoves }: Simulator) =>
  servoMoves
    .filter(({ servo, pwm }) => servo !== 11 || pwm === PAYLOAD.CHUTE_SERVO_ON)
    .map((move) => ({ ...move, ...plane.toLocal(move) }));
const settingOf = ({ servo, pwm }) => `${servo}: ${pwm}`;
const widest = (gaps: number[]) => (gaps.length > 0 ? `${Math.max(...gaps).toFixed(0)} m` : '-');

/** How long servo 7 stays where it is first put. */
function openFor({ servoMoves }: Simulator) {
  const [open = 0, shut = open] = servoMoves.filter(({ servo }) => servo === 7).map(({ seconds }) => seconds);
  return shut - open;
}

/** With how many runs of pictures and moves of a servo each file asks for, so that two idle flights do not pass. */
const CASES: { name: string; runs?: number; moves?: number; options?: Options; dropped?: number; within?: number }[] = [
  { name: 'parachute-last', moves: 1 },
  { name: 'delayed-parachute', runs: 1, moves: 4 },
  { name: 'servo-open-close', moves: 2 },
  // The input spends most of the delay turning back, where the planned mission is already on the leg.
  { name: 'delay-after-servo', moves: 2, options: { keepOrder: true }, within: 150 },
  // ArduPlane drops the input's last command, which is the second before an RTL.
  { name: 'two-commands-a-line', runs: 6, moves: 12, options: { pairs: true }, dropped: 1 },
  { name: 'condition-distance', moves: 1, within: 15 },
  { name: 'digicam', runs: 2 },
  { name: 'roi' },
  { name: 'grid-camera', runs: 6 },
  { name: 'grid-lead-in', runs: 6 },
];

describe.runIf(BINARIES.ardupilot)('a planned mission does in ArduPlane what its input does', () => {
  it.each(CASES)('$name', async ({ name, runs = 0, moves = 0, options = {}, dropped = 0, within = SAME_PLACE }) => {
    const path = input(`${name}.waypoints`);
    const { mission } = await plan(await readTargets(path, options), { ...REPEATABLE, ...options });
    const [given, planned] = [await flown(await readMission(path)), await flown(mission!)];

    // By the end of a run the input's aircraft has found its line, so that picture tells which line it is.
    const [theirs, ours] = [bursts(given), bursts(planned)];
    const matches = theirs.map(
      (run) => ours.toSorted((a, b) => gapTo(run.at(-1)!, a) - gapTo(run.at(-1)!, b))[0] ?? [],
    );
    const gaps = theirs.flatMap((run, i) => run.map((picture) => gapTo(picture, matches[i])));

    // A line may be flown from either end, so its two moves are matched by their line.
    const [before, after] = [movesOf(given), movesOf(planned)];
    const partnersOf = (i: number) => {
      const line = ours.indexOf(matches[Math.floor(i / 2)]);
      return options.pairs ? after.slice(2 * line, 2 * line + 2) : after.slice(i, i + 1);
    };
    const offsets = before.map((move, i) => gapTo(move, partnersOf(i)));
    console.log(
      `${name}: pictures ${given.pictures.length} and ${planned.pictures.length}, within ${widest(gaps)}; ` +
        `servo moves ${before.length} and ${after.length}, within ${widest(offsets)}; ` +
        `open for ${openFor(given).toFixed(1)} and ${openFor(planned).toFixed(1)} s`,
    );

    expect([theirs.length, ours.length, new Set(matches).size]).toEqual([runs, runs, runs]);
    // The input's runs are longer by the turn into each line.
    theirs.forEach(({ length }, i) => expect(Math.abs(matches[i].length - length)).toBeLessThanOrEqual(0.25 * length));
    expect([before.length, after.length]).toEqual([moves - dropped, moves]);
    expect(after.slice(0, before.length).map(settingOf)).toEqual(before.map(settingOf));
    expect(Math.max(0, ...gaps, ...offsets)).toBeLessThan(within);
    expect(Math.abs(openFor(planned) - openFor(given))).toBeLessThan(0.5);
    for (const flight of [given, planned]) expect(ran(flight, 'SetROI')).toHaveLength(name === 'roi' ? 2 : 0);
  });
});

describe.runIf(BINARIES.px4)('PX4 stores a planned mission, and its navigator accepts it', () => {
  /** With the command that each file is there for, as PX4 has it. */
  const FILES = { 'px4-plan.plan': 530, 'digicam.waypoints': 203, 'roi.waypoints': 195, 'grid-camera.waypoints': 206 };

  it('with a camera mode, pictures, a region of interest and a survey', () =>
    Simulator.run('px4', { home: { lat: 47, lon: 8, altitude: 430 } }, async (simulator) => {
      for (const [name, command] of Object.entries(FILES)) {
        const options = { ...REPEATABLE, autopilot: 'px4', ending: 'land' } as const;
        const { mission } = await plan(await readTargets(input(name), options), options);
        expect(mission!.items.map((item) => item.command)).toContain(command);
        // It reads the items back, and throws if one differs or if the navigator refuses them.
        const result = await uploadMission(mission!, simulator.url, { linkTimeout: 30, allowArmed: false });
        expect(result).toMatchObject({ items: mission!.items.length, warnings: [] });
      }
    }));
});
