import { z } from 'zod';
import { checkSettings } from '../check/settings.js';
import { readSettings } from '../formats/settings.js';
import { linkSettings } from '../link/settings.js';
import { missionSettings } from '../mission/settings.js';
import { algorithmSettings } from '../planner/algorithms/settings.js';
import { settingsSchema, type Settings } from '../settings.js';

/** What the help and the reference page say of a setting. */
export interface Setting {
  /** As the library spells it. */
  readonly name: string;
  readonly flag: string;
  readonly type: string;
  /** What stands for its value in the help. */
  readonly placeholder: string;
  readonly description: string;
  readonly schema: z.core.JSONSchema.BaseSchema;
}

export function parameterName(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

export function settingsIn(object: z.ZodObject): Setting[] {
  const { properties = {} } = z.toJSONSchema(object, { io: 'input' });
  return Object.entries(properties as Record<string, z.core.JSONSchema.BaseSchema>).map(([name, schema]) => ({
    name,
    flag: `--${parameterName(name).replaceAll('_', '-')}`,
    type: String(schema.type),
    placeholder: String(schema.value ?? 'VALUE'),
    description: schema.description ?? '',
    schema,
  }));
}

export const SETTINGS = settingsIn(settingsSchema);

const AIRCRAFT =
  'turnRadius autopilot vehicleParams airspeed bankAngle wind windError navPeriod navDamping waypointRadius turnEfficiency rollLag airspeedSensor airframe loiterRadius rtlRadius rtlAltitude climbRate sinkRate';
const AIRSPACE =
  'fence fenceKind allowZones inputFence fenceMargin skipUnreachable climbAngle descentAngle levelOff ceiling floor';

/** These say how hard to search, and not what for. */
export const EFFORT = ['timeLimit', 'iterations', 'seed', 'threads'];

const namesIn = (object: z.ZodObject): string[] => Object.keys(object.shape);

/** In the order of the help. A setting belongs to the first group that names it, or else to the tour. */
const MEMBERS = {
  Aircraft: AIRCRAFT.split(' '),
  Tour: [] as string[],
  Search: [...namesIn(algorithmSettings), ...EFFORT],
  'Fences and heights': AIRSPACE.split(' '),
  Mission: namesIn(missionSettings),
  Check: namesIn(checkSettings),
  Input: namesIn(readSettings),
  Link: namesIn(linkSettings),
};

/** These shape a plan, and tell the check nothing. */
const PLANNING_ONLY = ['turnRadius', 'skipUnreachable', 'levelOff'];

/** What a finished mission can be checked with: the aircraft, the wind and the limits. Its autopilot is its own. */
export const CHECKED_WITH = [...MEMBERS.Aircraft, ...MEMBERS['Fences and heights'], ...MEMBERS.Check]
  .filter((name) => name !== 'autopilot' && !PLANNING_ONLY.includes(name))
  .concat('runwayCourse', 'glideSlope') as (keyof Settings)[];

export type Group = keyof typeof MEMBERS;
export const GROUPS = Object.keys(MEMBERS) as Group[];

export function groupOf(name: string): Group {
  return GROUPS.find((group) => MEMBERS[group].includes(name)) ?? 'Tour';
}
