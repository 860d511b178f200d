// How each simulator is started: its command line, its environment and the files that it reads.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Autopilot } from '../../src/model/mission.js';

export const HOME = { lat: 47, lon: 8, altitude: 0 };

/** The simulators' binaries, where the environment names them. */
export const BINARIES = { ardupilot: process.env.ARDUPLANE, px4: process.env.PX4 };

export interface SimulatorOptions {
  /** `vtol` is ArduPlane's quadplane, or PX4's standard VTOL. Only ArduPlane has a `jet`. */
  model?: 'plane' | 'vtol' | 'jet';
  /** Where the aircraft stands, with the height above sea level of the ground, which is level. */
  home?: typeof HOME;
  /** The course that it faces, in degrees. PX4's always faces north. */
  course?: number;
  /** Simulated seconds for each real one. */
  speedup?: number;
  parameters?: Record<string, number>;
  /** `SPEED@FROM_DEG`. PX4's simulator has no wind. */
  wind?: string;
}

export interface Launch {
  binary: string;
  args: string[];
  env: Record<string, string>;
  /** The harness's MAVLink port, and one that it leaves free. */
  own: string;
  url: string;
}

/** ArduPlane waits for a slow machine. PX4's threads do not all wait for each other, and its sensors time out. */
const SPEEDUP = { ardupilot: 100, px4: 8 };

/** Each model's name in ArduPlane, and its parameter files under Tools/autotest. */
const ARDUPLANE_MODELS = {
  plane: { name: 'plane', files: ['models/plane.parm'] },
  vtol: { name: 'quadplane', files: ['default_params/quadplane.parm'] },
  jet: { name: 'plane-jet', files: ['models/plane.parm', 'default_params/plane-jet.parm'] },
};

type Settled = SimulatorOptions & Required<Pick<SimulatorOptions, 'model' | 'home' | 'speedup'>>;

/** On one processor, a busy machine holds all of PX4's threads back alike, so its physics does not outrun its sensors. */
function onOneProcessor(binary: string, args: string[]) {
  const canPin = spawnSync('taskset', ['-c', '0', 'true']).status === 0;
  return canPin ? { binary: 'taskset', args: ['-c', '0', binary, ...args] } : { binary, args };
}

function px4Launch(binary: string, folder: string, options: Settled): Launch {
  const { model, home, speedup, parameters = {}, course, wind } = options;
  if (model === 'jet' || course || wind) throw new Error("PX4's simulator has no jet, no launch course and no wind.");
  // PX4 takes this script from PATH. Two quiet links replace its five, whose streams are too fast to read at speed.
  const links = [
    'mavlink start -x -u 14580 -o 14540 -r 4000000 -m minimal',
    'mavlink start -x -u 18570 -o 14550 -r 4000000 -m minimal',
  ];
  writeFileSync(join(folder, 'px4-rc.mavlink'), links.join('\n'));
  const env = {
    PATH: `${folder}:${process.env.PATH}`,
    PX4_PARAM_SDLOG_BACKEND: '0',
    PX4_SIM_MODEL: model === 'vtol' ? 'sihsim_standard_vtol' : 'sihsim_airplane',
    PX4_SIMULATOR: 'sihsim',
    PX4_HOME_LAT: `${home.lat}`,
    PX4_HOME_LON: `${home.lon}`,
    PX4_HOME_ALT: `${home.altitude}`,
    PX4_SIM_SPEED_FACTOR: `${speedup}`,
    ...Object.fromEntries(Object.entries(parameters).map(([name, value]) => [`PX4_PARAM_${name}`, `${value}`])),
  };
  // An instance number is locked for the whole machine, network namespaces or not.
  const args = ['-d', '-i', `${10 + (process.pid % 200)}`, '-w', folder, join(dirname(binary), '../etc')];
  return { ...onOneProcessor(binary, args), env, own: 'udpin://127.0.0.1:14540', url: 'udpin://127.0.0.1:14550' };
}

function arduplaneLaunch(binary: string, folder: string, options: Settled): Launch {
  const { model, home, speedup, parameters, course = 0, wind = '0@0' } = options;
  const [speed, from] = wind.split('@');
  // SIM_WIND_T 1 makes the wind the same at every height. Nothing reads the onboard log, which takes time to write.
  const extra = { SIM_WIND_SPD: speed, SIM_WIND_DIR: from, SIM_WIND_T: 1, LOG_BACKEND_TYPE: 0, ...parameters };
  const lines = Object.entries(extra).map(([name, value]) => `${name} ${value}\n`);
  writeFileSync(join(folder, 'extra.parm'), lines.join(''));
  const autotest = process.env.ARDUPLANE_AUTOTEST ?? join(dirname(binary), '../../../Tools/autotest');
  const { name, files } = ARDUPLANE_MODELS[model];
  const flags = {
    model: name,
    home: [home.lat, home.lon, home.altitude, course].join(),
    speedup: `${speedup}`,
    defaults: [...files.map((file) => resolve(autotest, file)), 'extra.parm'].join(),
  };
  const args = ['-w', ...Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, value])];
  return { binary, args, env: {}, own: 'tcp://127.0.0.1:5760', url: 'tcp://127.0.0.1:5762' };
}

/** Writes what the simulator needs into the folder that it is to run in. */
export function launchOf(autopilot: Autopilot, folder: string, options: SimulatorOptions): Launch {
  const { model = 'plane', home = HOME, speedup = Number(process.env.SITL_SPEEDUP ?? SPEEDUP[autopilot]) } = options;
  const launch = autopilot === 'px4' ? px4Launch : arduplaneLaunch;
  return launch(resolve(BINARIES[autopilot]!), folder, { ...options, model, home, speedup });
}
