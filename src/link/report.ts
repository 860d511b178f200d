// Asks a vehicle for all that bears on a mission. Nothing here changes anything on it.
import { common } from 'node-mavlink';
import type { Autopilot, MissionItem } from '../model/mission.js';
import type { Home, LatLon, VehicleParameters } from '../model/request.js';
import { readParameters } from './parameters.js';
import { readList } from './read-list.js';
import { readFirmware, readHome, readPosition, type Firmware } from './telemetry.js';
import type { ConnectedVehicle, VehicleKind } from './vehicle.js';
import { cancelTransfer } from './write-list.js';

/** What a vehicle says of itself. Whatever it would not say is absent. */
export interface VehicleReport {
  readonly systemId: number;
  readonly autopilot?: Autopilot;
  readonly kind?: VehicleKind;
  readonly firmware?: Firmware;
  readonly parameters: VehicleParameters;
  readonly home?: Home;
  /** Asked for only while it is armed, when it may be far from home. */
  readonly position?: LatLon;
  /** The lists that were asked for. Null stands for one that it would not give. */
  readonly fence?: readonly MissionItem[] | null;
  readonly rally?: readonly MissionItem[] | null;
}

export interface Questions {
  readonly parameters: readonly string[];
  /** Whether to download the fence, once the parameters are known. */
  readonly fence: (parameters: VehicleParameters) => boolean;
  readonly rally: boolean;
}

async function download(vehicle: ConnectedVehicle, type: common.MavMissionType): Promise<MissionItem[] | null> {
  try {
    return (await readList(vehicle, type, () => {}, vehicle.watchSilence())) ?? null;
  } catch (error) {
    cancelTransfer(vehicle, type);
    throw error;
  }
}

async function readStored(
  vehicle: ConnectedVehicle,
  questions: Questions,
): Promise<Pick<VehicleReport, 'parameters' | 'fence' | 'rally'>> {
  const parameters = await readParameters(vehicle, questions.parameters);
  const fence = questions.fence(parameters) ? await download(vehicle, common.MavMissionType.FENCE) : undefined;
  const rally = questions.rally ? await download(vehicle, common.MavMissionType.RALLY) : undefined;
  return { parameters, fence, rally };
}

/**
 * The questions are asked side by side, so that the waits for those that go unanswered do not add up. An autopilot of
 * unknown make is asked only where it is. The caller must have the link's turn for transfers: see `inTurn`.
 */
export async function readReport(vehicle: ConnectedVehicle, questions: Questions): Promise<VehicleReport> {
  const { systemId, autopilot, kind, armed } = vehicle;
  const [stored, firmware, home, position] = await Promise.all([
    autopilot ? vehicle.aside((own) => readStored(own, questions)) : { parameters: {} },
    autopilot && vehicle.aside(readFirmware),
    vehicle.aside(readHome),
    armed ? vehicle.aside(readPosition) : undefined,
  ]);
  return { systemId, autopilot, kind, firmware, home, position, ...stored };
}
