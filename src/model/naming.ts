import { bandText } from './height-band.js';
import type { PlanRequest, Zone } from './request.js';

export const AUTOPILOT_NAMES = { ardupilot: 'ArduPilot', px4: 'PX4' };

const MOST_NAMED = 20;

/** By its index from 0, and by whatever else a user could find it by. */
export function nameTarget({ targets }: PlanRequest, index: number): string {
  const { name, source } = targets[index] ?? {};
  const details = [name && JSON.stringify(name), source].filter(Boolean).join(', ');
  return details ? `target ${index} (${details})` : `target ${index}`;
}

export function nameTargets(request: PlanRequest, indices: readonly number[]): string {
  const names = indices
    .toSorted((a, b) => a - b)
    .slice(0, MOST_NAMED)
    .map((index) => nameTarget(request, index));
  return names.join(', ') + (indices.length > MOST_NAMED ? ` and ${indices.length - MOST_NAMED} more` : '');
}

/** Each by its name and its heights. */
export function nameZones(zones: readonly Zone[]): string {
  const names = zones
    .slice(0, MOST_NAMED)
    .map(({ name, band }) => `${name ? JSON.stringify(name) : 'a zone'}${band ? ` (${bandText(band)})` : ''}`);
  return names.join(', ') + (zones.length > MOST_NAMED ? ` and ${zones.length - MOST_NAMED} more` : '');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
