import { z } from 'zod';
import type { Height } from '../earth/altitude.js';
import { algorithmSettings } from './algorithms/settings.js';
import { parseStart } from './request/start-setting.js';

const flag = (description: string): z.ZodDefault<z.ZodBoolean> => z.boolean().default(false).describe(description);
const metres = z.number().min(0).max(1e6);
const angle = z.number().min(0.1).max(90);

export const plannerSettings = z.object({
  turnRadius: z
    .number()
    .positive()
    .max(1e6)
    .optional()
    .describe("Radius of every turn; by default the tightest that the aircraft's autopilot follows")
    .meta({ value: 'M' }),
  open: flag('End at the last target, without returning to the beginning'),
  start: z
    .string()
    .refine((text) => parseStart(text) !== undefined, 'X,Y,COURSE or LAT,LON,COURSE, like 0,0,90')
    .optional()
    .describe('Where the path begins: x,y or LAT,LON as the targets are, and a course')
    .meta({ value: 'A,B,COURSE' }),
  keepOrder: flag('Fly the targets in the order given, and choose only the headings'),
  firstTarget: z.int().min(0).optional().describe('The target to fly first, counted from 0').meta({ value: 'INDEX' }),
  lastTarget: z.int().min(0).optional().describe('The target to fly last, counted from 0').meta({ value: 'INDEX' }),
  visitRadius: metres
    .default(0)
    .describe('Passing within this of a point is enough, unless it has a radius of its own')
    .meta({ value: 'M' }),
  runIn: metres
    .default(0)
    .describe('Length to fly straight before a point, unless it has a run-in of its own')
    .meta({ value: 'M' }),
  leadIn: metres
    .default(0)
    .describe('Length to fly straight before a line, unless it has a run-in of its own')
    .meta({ value: 'M' }),

  ...algorithmSettings.shape,
  timeLimit: z
    .number()
    .positive()
    .max(86_400)
    .optional()
    .describe('Time to search for; by default a fixed effort for the number of targets, 30 s at most')
    .meta({ value: 'S' }),
  iterations: z
    .int()
    .min(0)
    .optional()
    .describe('Moves for each thread to try, in place of the default effort')
    .meta({ value: 'N' }),
  seed: z.int().min(0).default(1).describe('Seed of the random choices').meta({ value: 'N' }),
  threads: z
    .int()
    .min(1)
    .max(256)
    .optional()
    .describe('Most threads to search on; by default one for each core')
    .meta({ value: 'N' }),

  fenceMargin: metres.default(20).describe('Distance to keep from every fence').meta({ value: 'M' }),
  skipUnreachable: flag('Leave out and list the targets that the fence, ceiling or floor rules out'),
  climbAngle: angle.default(8).describe('Steepest climb over the ground; 90 for no limit').meta({ value: 'DEG' }),
  descentAngle: angle.default(6).describe('Steepest descent over the ground; 90 for no limit').meta({ value: 'DEG' }),
  levelOff: metres
    .optional()
    .describe('Length to fly level after a climb or descent, before the target; by default 6 s of flight in a mission')
    .meta({ value: 'M' }),
  ceiling: z.number().optional().describe('Greatest height above home').meta({ value: 'M' }),
  floor: z
    .number()
    .optional()
    .describe('Least height above home, but for the climb out and the approach; below 0, it vouches for the ground')
    .meta({ value: 'M' }),
});

export type PlannerSettings = z.output<typeof plannerSettings>;

/** The settings once the turning radius is decided. */
export type TourSettings = PlannerSettings & {
  readonly turnRadius: number;
  /** How far inside a target's radius the path keeps, to leave room for the miss. */
  readonly missRoom?: number;
  /** Targets lower than this above home are flown straight, with the turns at this height. */
  readonly lowPassesBelow?: number;
  /** The `leastHeight` of the landing that the path leads to. */
  readonly leastEndHeight?: Height;
};
