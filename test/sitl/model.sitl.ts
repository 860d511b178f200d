// The check's model of each manoeuvre, against the autopilots.
import { describe, expect, it } from 'vitest';
import { localPlane } from '../../src/earth/local-plane.js';
import { upload } from '../../src/index.js';
import { CMD } from '../../src/mavlink/commands.js';
import { toItem } from '../../src/mavlink/items.js';
import { commandAt, plainCommand } from '../../src/mavlink/parameters.js';
import { RULE_NAMES } from '../../src/model/finding.js';
import type { Autopilot } from '../../src/model/mission.js';
import { MANOEUVRES, type Row } from './manoeuvres.js';
import { inWords, modelErrors, takeoffOf } from './model-error.js';
import { HOME, Simulator, type SimulatorOptions } from './simulator.js';
import { AUTOPILOTS } from './sortie.js';
import { flyToTheEnd, keepWhole, parametersOf } from './whole-flight.js';

type Case = [name: string, rows: Row[], options?: SimulatorOptions & { rally?: [number, number, number] }];

const { loiters, heights, oddities, circuit, vertical, verticalReturn, px4Loiters, px4Return } = MANOEUVRES;
const HIGH = { ...HOME, altitude: 1600 };

const CASES: Record<Autopilot, Case[]> = {
  ardupilot: [
    ['loiters', loiters],
    ['loiters in wind', loiters, { wind: '7@340' }],
    ['loiters at 1,600 m', loiters, { home: HIGH }],
    ['heights', heights],
    ['heights in wind', heights, { wind: '7@270' }],
    ['oddities', oddities],
    ['a return to a rally point', oddities, { wind: '5@60', rally: [900, 400, 60] }],
    ['a circuit', circuit],
    ['a circuit in wind', circuit, { wind: '7@0' }],
    ['a quadplane', vertical, { model: 'vtol' }],
    ['a quadplane in wind', vertical, { model: 'vtol', wind: '7@45' }],
    ['the return of a quadplane', verticalReturn, { model: 'vtol', parameters: { Q_RTL_MODE: 1, RTL_ALTITUDE: 60 } }],
  ],
  px4: [
    ['loiters', px4Loiters],
    ['a return', px4Return, { parameters: { MIS_TKO_LAND_REQ: 0 } }],
    ['a VTOL', vertical, { model: 'vtol' }],
  ],
};

/** In metres, a little over what was seen. The widest are after a loiter, which may be left a lap sooner or later. */
const MOST_ERROR = {
  plane: { aside: 50, height: 10 },
  quadplane: { aside: 35, height: 12 },
  px4: { aside: 45, height: 12 },
};

describe.each(AUTOPILOTS)('%s flies as the model does', (autopilot) => {
  it.for(CASES[autopilot])('%s', async ([name, rows, options = {}]) => {
    const { home = HOME, wind, rally } = options;
    const at = (x: number, y: number, altitude: number) => ({ ...localPlane(home).toGeographic({ x, y }), altitude });
    const commands = rows.map(([command, x, y = 0, altitude = 0, ...params]) =>
      x === undefined ? plainCommand(command) : commandAt(command, at(x, y, altitude), ...params),
    );
    if (autopilot === 'ardupilot') commands.unshift(commandAt(CMD.waypoint, { ...home, altitudeFrame: 'sea' }));
    const mission = {
      autopilot,
      home,
      items: commands.map((command, seq) => toItem(command, seq)),
      rallyPoints: rally && [at(...rally)],
      aircraft: { parameters: await parametersOf(autopilot, options) },
      limits: { runwayCourse: 0, wind },
    };
    const simulator = await Simulator.run(autopilot, options, async (simulator) => {
      await upload(mission, simulator.url, { linkTimeout: 30, accept: RULE_NAMES.join(), uploadFence: !!rally });
      await flyToTheEnd(simulator, mission).finally(() => keepWhole(`${autopilot} ${name}`, mission, simulator));
      return simulator;
    });
    const errors = await modelErrors(mission, simulator.track);
    const takeoff = await takeoffOf(mission, simulator.track);
    console.log(errors.map(inWords).join('\n'), takeoff ?? '');

    const most = MOST_ERROR[autopilot === 'px4' ? 'px4' : options.model === 'vtol' ? 'quadplane' : 'plane'];
    const wide = errors.filter(({ aside, above, below }) => aside > most.aside || Math.max(above, below) > most.height);
    expect(errors.length).toBeGreaterThanOrEqual(3);
    expect(wide.map(inWords)).toEqual([]);
    if (!takeoff) return;
    expect(takeoff.length).toBeGreaterThan(takeoff.shortest);
    expect(takeoff.length).toBeLessThan(takeoff.longest);
    expect(takeoff.peak).toBeLessThan(takeoff.highest + 3);
  });
});
