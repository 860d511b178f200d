import { z } from 'zod';
import type { PlanRequest } from '../model/request.js';
import { numbersIn } from '../model/typed-numbers.js';
import { parseWind } from '../vehicle/wind.js';

/** From `LAT,LON[,ALT]`. Undefined if it is not that. */
export function parseHome(text: string): PlanRequest['home'] {
  const [lat, lon, altitude, ...rest] = numbersIn(text, ',');
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180) || rest.length > 0) return undefined;
  if (altitude === undefined) return { lat, lon };
  return altitude >= -500 && altitude <= 9000 ? { lat, lon, altitude } : undefined;
}

const optional = (min: number, max: number, value: string, description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(min).max(max).optional().describe(description).meta({ value });

/** What describes the aircraft has no default here: it comes from the parameter file, or is the simulator's plane's. */
export const missionSettings = z.object({
  autopilot: z
    .enum(['ardupilot', 'px4'])
    .optional()
    .describe("Whose rules the mission follows; by default the vehicle's, or else ardupilot")
    .meta({ value: 'NAME' }),
  vehicleParams: z
    .string()
    .min(1)
    .optional()
    .describe("The aircraft's parameter file (.param or .params), for what is not set here")
    .meta({ value: 'FILE' }),
  airspeed: optional(3, 150, 'M/S', 'True airspeed in cruise; by default 22 on ArduPilot and 15 on PX4'),
  bankAngle: optional(5, 85, 'DEG', "The autopilot's roll limit; by default 65 on ArduPilot and 50 on PX4"),
  navPeriod: optional(1, 100, 'S', 'NAVL1_PERIOD or NPFG_PERIOD; by default 15 on ArduPilot and 10 on PX4'),
  navDamping: optional(0.1, 1, 'RATIO', 'NAVL1_DAMPING or NPFG_DAMPING; by default 0.75 on ArduPilot and 0.7 on PX4'),
  waypointRadius: optional(0.05, 32767, 'M', 'WP_RADIUS or NAV_ACC_RAD; by default 50 on ArduPilot and 10 on PX4'),
  turnEfficiency: optional(0.2, 1.5, 'RATIO', 'Turn acceleration over g·tan(roll), as `review` estimates it'),
  rollLag: optional(0.05, 5, 'S', 'Time constant of the response to a roll demand, as `review` estimates it'),
  airspeedSensor: z
    .boolean()
    .default(true)
    .describe('Whether the autopilot holds its speed by an airspeed sensor; its parameters can deny that too'),
  airframe: z
    .enum(['plane', 'vtol'])
    .optional()
    .describe('How it takes off and lands; by default as its parameters or the input show, or else plane')
    .meta({ value: 'KIND' }),
  loiterRadius: optional(-32767, 32767, 'M', 'WP_LOITER_RAD or NAV_LOITER_RAD, negative to the left; by default 80'),
  rtlRadius: optional(-32767, 32767, 'M', 'RTL_RADIUS or RTL_LOITER_RAD; by default the loiter radius'),
  rtlAltitude: optional(-1, 10_000, 'M', 'RTL_ALTITUDE or RTL_RETURN_ALT, or -1 to keep the height; by default 100'),
  climbRate: optional(0.1, 100, 'M/S', 'TECS_CLMB_MAX or FW_T_CLMB_R_SP; where known, it limits climbAngle'),
  sinkRate: optional(0.1, 100, 'M/S', 'TECS_SINK_MAX or FW_T_SINK_R_SP; where known, it limits descentAngle'),
  wind: z
    .string()
    .refine((text) => parseWind(text) !== undefined, 'SPEED@FROM_DEG in m/s and degrees from 0 to 360, like 7@270')
    .optional()
    .describe('Wind speed in m/s, and the direction that it blows from')
    .meta({ value: 'SPEED@FROM_DEG' }),
  windError: z
    .number()
    .min(0)
    .max(30)
    .default(3)
    .describe('How far the wind may be from `wind`, from any side; the mission is fitted and checked for all of that')
    .meta({ value: 'M/S' }),
  home: z
    .string()
    .refine((text) => parseHome(text) !== undefined, 'LAT,LON,ALT in degrees and metres above sea level, like 47,8,430')
    .optional()
    .describe('Where the aircraft takes off, with its height above sea level; the origin of x,y input')
    .meta({ value: 'LAT,LON,ALT' }),
  altitude: z
    .number()
    .positive()
    .max(10_000)
    .default(100)
    .describe('Height above home of targets that have none')
    .meta({ value: 'M' }),
  takeoffAltitude: optional(5, 1000, 'M', 'Height above home at which an added takeoff ends; by default 40'),
  runwayCourse: optional(0, 360, 'DEG', 'Course of an added takeoff and landing; by default into the wind'),
  ending: z
    .enum(['rtl', 'land'])
    .optional()
    .describe(
      "How the mission ends; by default with the input's landing, or else rtl on an ArduPilot plane and land on others",
    )
    .meta({ value: 'KIND' }),
  glideSlope: optional(1, 45, 'DEG', 'Steepest final approach (FW_LND_ANG on PX4); by default 5'),
  maxItems: z
    .int()
    .min(1)
    .max(65535)
    .optional()
    .describe('Most mission items that the autopilot stores; by default 655 on ArduPilot and 500 on PX4')
    .meta({ value: 'N' }),
  fit: z
    .boolean()
    .default(true)
    .describe("Shift waypoints until the autopilot's guidance meets the targets; without it they lie on the path"),
});

export type MissionSettings = z.output<typeof missionSettings>;
