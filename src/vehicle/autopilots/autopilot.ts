import type { Mission, VehicleProfile } from '../../model/mission.js';
import type { Command } from '../../model/request.js';
import type { Guidance, Vehicle } from '../aircraft.js';

/** All that differs from one autopilot to another. */
export interface AutopilotModel {
  readonly guidance: Guidance;
  /** The plane of its simulator, with stock parameters. */
  readonly stock: Omit<VehicleProfile, 'autopilot'> & { readonly maxItems: number; readonly ending: 'rtl' | 'land' };
  /** Whether item 0 is home. */
  readonly storesHome: boolean;
  /** The acceptance radius to give a waypoint, or one to be accepted `late`, and how early it is then accepted. */
  acceptance(vehicle: Vehicle, late?: boolean): { readonly lead: number; readonly early: number };
  /** The command in the form that the autopilot takes. */
  adapt(command: Command, vehicle: Vehicle, warn: (message: string) => void): Command;
  /** Why it would refuse these commands. */
  refusals(commands: readonly Command[], glideSlope: number, home: Mission['home']): string[];
  /** Why it might refuse them, depending on its parameters. */
  doubts(commands: readonly Command[], home: Mission['home']): string[];
}
