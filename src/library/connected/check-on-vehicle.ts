// The check of a mission with the vehicle that is to fly it. What the vehicle says outranks all else.
import { mapZone, type Zone as PlaneZone } from '../../airspace/zone.js';
import { localPlane } from '../../earth/local-plane.js';
import type { VehicleReport } from '../../link/report.js';
import { inTurn } from '../../link/turn.js';
import { checkVehicle } from '../../link/upload.js';
import { withVehicle } from '../../link/vehicle.js';
import { parseHome } from '../../mission/settings.js';
import { isError, withAccepted, type Finding } from '../../model/finding.js';
import { isGeographic } from '../../model/positions.js';
import type { LatLon, Position, Zone } from '../../model/request.js';
import type { StoredMission } from '../../model/stored-mission.js';
import type { Options } from '../../settings.js';
import { airspeedRatioOf } from '../../vehicle/airspeed.js';
import { settingsHeldBy, type VehicleSettings } from '../../vehicle/parameters.js';
import { AUTOPILOTS, DEFAULT_GLIDE_SLOPE, vehicleOf } from '../../vehicle/vehicle.js';
import { checkStored, type StoredVerdict } from '../checking/check-stored.js';
import { compareFit, compareKind } from './compare-aircraft.js';
import { compareHome } from './compare-home.js';
import { listsInForce, replacedBy, type Lists } from './vehicle-lists.js';
import { askVehicle, settingsOfVehicle } from './vehicle-report.js';
import type { AircraftSettings } from '../vehicle-settings.js';

/** True airspeed exceeds what the autopilot holds by about 5% for each 1000 m above sea level. */
const FASTER_PER_METRE = 5e-5;
/** For the height of the flight above home, a warm day and the sensor's error. */
const FASTER_BESIDES = 0.03;

/** The mission with its zones in x,y put on Earth, where they stay whichever home it is then flown from. */
function anchored(mission: StoredMission, settings: AircraftSettings): StoredMission {
  const stated = parseHome(settings.home ?? '');
  const { fence, home: origin = stated } = mission;
  const home = stated ?? mission.home;
  if (!fence || !origin) return { ...mission, home };
  const onEarth = (at: Position): LatLon => (isGeographic(at) ? at : localPlane(origin).toGeographic(at));
  const placed = (zone: Zone): Zone => ({ ...zone, ...(mapZone(zone, onEarth) as PlaneZone<LatLon>) });
  return {
    ...mission,
    home,
    fence: { ...fence, zones: fence.zones.map(placed), overhead: fence.overhead?.map(placed) },
  };
}

/** The vehicle's settings. A stated airspeed stands if it is what the vehicle's own comes to in the thinner air. */
function ownSettings(mission: StoredMission, report: VehicleReport, stated: AircraftSettings): VehicleSettings {
  const own = settingsOfVehicle(report);
  if (own.airspeed === undefined) return own;
  const fastest = own.airspeed * (1 + FASTER_BESIDES + FASTER_PER_METRE * Math.max(0, report.home?.altitude ?? 0));
  const { airspeed = NaN, guessedAirspeed } = stated;
  const airspeedRatio = airspeedRatioOf(mission.items, report.home ?? mission.home);
  const stands = !guessedAirspeed && airspeed >= own.airspeed && airspeed <= fastest;
  return { ...own, airspeed: stands ? airspeed : +(own.airspeed * airspeedRatio).toFixed(1) };
}

/** All that the check used and the vehicle did not give: settings, and parameters whose default stood in. */
function notGiven(report: VehicleReport, own: VehicleSettings, settings: AircraftSettings): Record<string, number> {
  const vehicle = vehicleOf(settings);
  const used: Record<string, unknown> = { ...vehicle, glideSlope: settings.glideSlope ?? DEFAULT_GLIDE_SLOPE };
  const isOfUse = (name: string): boolean => vehicle.airframe === 'vtol' || !/^(Q|VT)_/.test(name);
  const parameters = Object.keys(AUTOPILOTS[vehicle.autopilot].parameters)
    .filter((name) => !(name in report.parameters) && isOfUse(name))
    .map((name): [string, number] => [name, vehicle.parameters[name]]);
  return Object.fromEntries([
    ...settingsHeldBy(vehicle.autopilot)
      .filter((name) => !(name in own))
      .map((name) => [name, Number(used[name])]),
    ...parameters.filter(([, value]) => !Number.isNaN(value)),
  ]);
}

function assumptions(report: VehicleReport, own: VehicleSettings, { settings, assumed }: StoredVerdict): string[] {
  const values = [
    ...(own.airframe ? [] : [`airframe ${settings.airframe ?? 'plane'}`]),
    ...Object.entries(assumed).map(([name, value]) => `${name} ${value}`),
  ].join(', ');
  const lead =
    Object.keys(report.parameters).length === 0
      ? 'The vehicle gives none of its parameters, so the mission is not compared with it, and these are assumed'
      : 'The vehicle did not give these, so they are assumed';
  const noVersion = 'The vehicle did not give its version. PX4 before 1.17 leaves waypoints earlier than is checked.';
  return [
    ...(values ? [`${lead}: ${values}.`] : []),
    ...(report.autopilot === 'px4' && !report.firmware ? [noVersion] : []),
  ];
}

/**
 * The verdict on a mission once the vehicle has reported, and the lists to send with it.
 *
 * @param stated The settings of the check without the vehicle, as `checkStored` gives them.
 */
export async function checkWithReport(
  given: StoredMission,
  stated: AircraftSettings,
  report: VehicleReport,
): Promise<{ verdict: StoredVerdict; sent: Lists['sent'] }> {
  const mission = anchored(given, stated);
  const own = ownSettings(mission, report, stated);
  const { parameters: recorded, airspeedRatio, doubt, guessedAirspeed, ...settings } = stated;
  const parameters = { ...recorded, ...report.parameters };
  // What was only guessed for the mission is guessed afresh, from this vehicle's parameters.
  const guesses = doubt?.measured === false ? { turnEfficiency: undefined, rollLag: undefined } : {};
  const known = { ...settings, ...guesses, ...(guessedAirspeed && { airspeed: undefined }), ...own };
  const options = { ...known, home: undefined, vehicleParams: undefined };
  const vehicle = vehicleOf({ ...options, parameters, airspeedRatio });
  const { sent, doubts, ...lists } = listsInForce(mission, replacedBy(mission, stated.uploadFence), report, vehicle);
  const { findings: ofHome, isElsewhere } = compareHome(mission, report);
  // Whoever accepts another place will fly the mission from its own.
  const home = isElsewhere ? mission.home : (report.home ?? mission.home);

  const unstated = { aircraft: undefined, vehicle: undefined, doubt: undefined };
  const checked = await checkStored({ ...mission, ...lists, ...unstated, home, parameters }, options);
  const verdict = { ...checked, assumed: notGiven(report, own, checked.settings) };
  const ofKind = compareKind(mission, stated.airframe === 'vtol', report, vehicle);
  const field = { projection: verdict.projection, home, runwayCourse: stated.runwayCourse };
  const unchecked = [...doubts, ...assumptions(report, own, verdict)];
  const all: Finding[] = [
    ...withAccepted([...ofHome, ...ofKind, ...compareFit(mission, report, vehicle, field)], stated.accept),
    ...verdict.findings,
    ...unchecked.map((message) => ({ severity: 'warning', rule: 'unchecked', item: 0, message }) as const),
  ];
  const findings = [...all.filter(isError), ...all.filter((finding) => !isError(finding))];
  return { verdict: { ...verdict, findings }, sent };
}

/**
 * Checks a mission as an upload with these options would, and changes nothing on the vehicle, which may be armed.
 * The options must be as they were given, with no defaults filled in.
 */
export async function checkOnVehicle(
  mission: StoredMission,
  url: string,
  options: Options = {},
  signal?: AbortSignal,
): Promise<StoredVerdict> {
  const { settings } = await checkStored(mission, options);
  const replaced = replacedBy(mission, settings.uploadFence);
  const report = await withVehicle(url, settings, signal, (vehicle) => {
    checkVehicle(vehicle, { autopilot: mission.autopilot, allowArmed: true });
    return inTurn(vehicle, 'download', () => askVehicle(vehicle, replaced));
  });
  return (await checkWithReport(mission, settings, report)).verdict;
}
