import type { PlanRequest } from './request.js';

const MOST_NAMED = 20;

/** People count targets from 1, as the pictures do, and data counts them from 0, so a message gives both. */
export function nameTarget({ targets }: PlanRequest, index: number): string {
  const { name, source } = targets[index] ?? {};
  const details = [`index ${index}`, name && JSON.stringify(name), source].filter(Boolean);
  return `target ${index + 1} (${details.join(', ')})`;
}

export function nameTargets(request: PlanRequest, indices: readonly number[]): string {
  const names = indices.slice(0, MOST_NAMED).map((index) => nameTarget(request, index));
  return names.join(', ') + (indices.length > MOST_NAMED ? ` and ${indices.length - MOST_NAMED} more` : '');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
