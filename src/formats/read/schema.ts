import { z } from 'zod';
import type { PlanRequest } from '../../model/request.js';
import { quote, type Source } from './text/source.js';
import { isTree, type Branch } from './text/tree.js';

const number = z.number();
const length = number.min(0);
const index = z.int().min(0);
/** JSON has null for NaN. */
const float = number.nullable();
const lat = number.min(-90).max(90);
const lon = number.min(-180).max(180);
const altitudeFrame = z.enum(['home', 'sea', 'terrain', 'ellipsoid']);
const height = { altitude: number.optional(), altitudeFrame: altitudeFrame.optional() };
const autopilot = z.enum(['ardupilot', 'px4']);
const parameters = z.record(z.string(), number).optional();
const warnings = z.array(z.string());

const either = <T extends z.ZodRawShape>(shape: T): z.ZodType =>
  z.union([z.object({ lat, lon, ...shape }), z.object({ x: number, y: number, ...shape })]);

const command = z.object({ command: index.max(65535), frame: index.max(255), params: z.array(float).length(7) });
const commands = z.array(command).optional();
const home = z.object({ lat, lon, altitude: number.optional() });
const place = z.object({ lat, lon, ...height });
const waypose = either({ ...height, course: number }).optional();

const details = {
  ...height,
  name: z.string().optional(),
  source: z.string().optional(),
  radius: length.optional(),
  course: number.optional(),
  runIn: length.optional(),
  oneWay: z.boolean().optional(),
  altitude2: number.optional(),
  holdsPlace: z.boolean().optional(),
  sequences: z.array(z.string()).optional(),
  hold: command.optional(),
  actions: commands,
  endActions: commands,
  state: commands,
};
const geographicTarget = z.object({ lat, lon, lat2: lat.optional(), lon2: lon.optional(), ...details });
const localTarget = z.object({ x: number, y: number, x2: number.optional(), y2: number.optional(), ...details });
const target = z.union([geographicTarget, localTarget]);
const exactTarget = z.union([geographicTarget.strict(), localTarget.strict()]);

const limit = z.strictObject({ altitude: number, altitudeFrame: z.enum([...altitudeFrame.options, 'pressure']) });
const zoneDetails = {
  inclusion: z.boolean(),
  name: z.string().optional(),
  band: z.strictObject({ lower: limit.optional(), upper: limit.optional() }).optional(),
};

/** `object` says whether other keys are let through. */
function fenceSchema(object: (shape: z.ZodRawShape) => z.ZodType): z.ZodType {
  const zone = z.union([
    object({ ...zoneDetails, polygon: z.array(either(height)).min(3) }),
    object({ ...zoneDetails, center: either(height), radius: number.positive() }),
  ]);
  return object({
    zones: z.array(zone),
    breachReturn: place.optional(),
    overhead: z.array(zone).optional(),
    mapped: z.array(z.object({ center: z.object({ lat, lon }), radius: number.positive() })).optional(),
  });
}

/** All of a request but its targets. */
export const surroundingsSchema = z.object({
  home: home.optional(),
  start: waypose,
  end: waypose,
  takeoff: commands,
  landing: commands,
  fence: fenceSchema(z.strictObject).optional(),
  rallyPoints: z.array(place).optional(),
  aircraft: z
    .object({
      autopilot: autopilot.optional(),
      airspeed: number.positive().optional(),
      vtol: z.boolean().optional(),
      parameters,
    })
    .optional(),
  warnings: warnings.optional(),
});

/** Whether it is a target of a request, with no other keys. */
export const isTarget = (value: unknown): value is PlanRequest['targets'][number] =>
  exactTarget.safeParse(value).success;

const pose = { x: number, y: number, heading: number };
const flight = z.object({
  track: z.array(z.object({ lat, lon, seconds: number, altitude: number.optional() })),
  seconds: number,
  misses: z.array(float),
  missBounds: z.array(float).optional(),
});
const int32 = z.int32();
const item = z.object({
  ...{ seq: index, frame: index.max(255), command: index.max(65535), current: index, autocontinue: index },
  ...{ param1: float, param2: float, param3: float, param4: float, x: int32, y: int32, z: float },
});

/** Version 1. It may have more than is named here. */
export const savedPlanSchema = z.object({
  turnRadius: number.positive(),
  closed: z.boolean(),
  length,
  start: z.object(pose),
  segments: z.array(z.object({ kind: z.enum(['left', 'straight', 'right']), length })),
  visits: z
    .array(
      z.object({
        ...pose,
        ...height,
        index,
        distance: length,
        endDistance: length.optional(),
        runIn: length.optional(),
        lat: lat.optional(),
        lon: lon.optional(),
      }),
    )
    .min(1),
  warnings,
  origin: z.object({ lat, lon }).optional(),
  profile: z
    .array(z.object({ distance: number, altitude: number, altitudeFrame }))
    .min(1)
    .optional(),
  skipped: z.array(index).optional(),
  fenceMargin: length.optional(),
  heightLimits: z
    .object({
      climbAngle: length,
      descentAngle: length,
      levelOff: length.optional(),
      ceiling: number.optional(),
      floor: number.optional(),
    })
    .optional(),
  algorithm: z.string(),
  guarantee: z.string().optional(),
  request: surroundingsSchema.extend({ targets: z.array(target), fence: fenceSchema(z.object).optional() }),
  mission: z
    .object({
      autopilot,
      home: home.optional(),
      items: z.array(item),
      maxItems: index,
      glideSlope: length.optional(),
      vehicle: z.record(z.string(), z.union([number, z.string(), z.boolean()])).optional(),
      doubt: z
        .object({ wind: length, airspeed: length, turnEfficiency: z.tuple([length, length]), measured: z.boolean() })
        .optional(),
      parameters,
      assumed: parameters,
      limits: z
        .object({
          fenceMargin: length,
          climbAngle: length,
          descentAngle: length,
          turnHeight: length,
          ceiling: number.optional(),
          floor: number.optional(),
          runwayCourse: number.optional(),
        })
        .optional(),
      findings: z
        .array(
          z.object({
            severity: z.enum(['error', 'warning']),
            rule: z.string(),
            item: index,
            message: z.string(),
            position: z.object({ lat, lon }).optional(),
          }),
        )
        .optional(),
      leastRoom: number.optional(),
      start: z.object({ lat, lon, course: number }).optional(),
      visitItems: z.array(index),
      startItem: index.optional(),
      predicted: flight.optional(),
      plain: flight.optional(),
      warnings,
    })
    .optional(),
});

/** Throws where a document departs from a schema, with the line and the value. */
export function checkSchema(schema: z.ZodType, root: Branch, source: Source): void {
  const [issue] = schema.safeParse(root.value).error?.issues ?? [];
  if (!issue) return;
  const path = issue.path.map((key) => (typeof key === 'number' ? key : String(key)));
  const value = path.reduce<unknown>(
    (parent, key) => (isTree(parent) ? parent[key] : Array.isArray(parent) ? parent[Number(key)] : undefined),
    root.value,
  );
  const reason = issue.message.replace(/^Invalid input:? ?/, '').replace(/, received .*/, '');
  const message = value === undefined ? 'it is missing.' : `${quote(value)} does not fit${reason && `: ${reason}`}.`;
  throw source.error(message, { label: path.join('.'), path });
}
