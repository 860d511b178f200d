import { FRAME_NAMES } from '../earth/altitude.js';
import type { CheckedMission } from '../model/checked-mission.js';
import type { Plan, ProfilePoint } from '../model/plan.js';
import { figure, lengthText, rounded, roundStep } from './figures.js';
import { markup, type Markup } from './markup.js';
import { profileOfTrack } from './trace.js';

/** Level flight is not magnified to less than this many metres from bottom to top. */
const LEAST_RANGE = 30;
const MOST_DOTS = 250;

/** Heights in different frames are not to be joined by a line: the leg between them is at the second one. */
function runsOf(profile: readonly ProfilePoint[]): ProfilePoint[][] {
  const runs: ProfilePoint[][] = [];
  profile.forEach((point, i) => {
    if (point.altitudeFrame === profile[i - 1]?.altitudeFrame) runs[runs.length - 1].push(point);
    else runs.push([{ ...point, distance: (profile[i - 1] ?? point).distance }, point]);
  });
  return runs;
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

interface Chart {
  readonly along: 'path' | 'track';
  readonly profile: readonly ProfilePoint[];
  readonly length: number;
  readonly visits: Plan['visits'];
  /** Heights above home that are drawn as lines, by name. */
  readonly limits: readonly (readonly [string, number])[];
  /** Whether the slider moves a cursor over it. There is one such chart on a page. */
  readonly isPlayed: boolean;
}

/** Altitude against distance. It is laid out in per cent, so that it stretches to any width and its text does not. */
function chart({ along, profile, length, visits, limits, isPlayed }: Chart): Markup {
  const lowest = profile.reduce((least, { altitude }) => Math.min(least, altitude), Infinity);
  const highest = profile.reduce((most, { altitude }) => Math.max(most, altitude), -Infinity);
  const shown = [lowest, highest, ...limits.map(([, height]) => height)];
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  const range = Math.max(LEAST_RANGE, 1.4 * (high - low));
  const bottom = (low + high - range) / 2;
  const x = (distance: number): number => rounded((100 * distance) / length, 3);
  const y = (altitude: number): number => rounded(100 - (100 * (altitude - bottom)) / range);

  const frames = [...new Set(profile.map(({ altitudeFrame }) => altitudeFrame))];
  const colour = (frame: ProfilePoint['altitudeFrame']): string =>
    `var(--${['path', 'area', 'flown', 'predicted'][frames.indexOf(frame)]})`;
  const keys = frames.map(
    (frame) =>
      markup` <small>${frames.length > 1 && markup`<i class="key" style="background:${colour(frame)}"></i>`}${FRAME_NAMES[frame]}</small>`,
  );
  const lines = runsOf(profile).map((run) => {
    const line = `M${run.map(({ distance, altitude }) => `${x(distance)} ${y(altitude)}`).join('L')}h0`;
    return markup`<g style="color:${colour(run[0].altitudeFrame)}"><path class="under" d="${line}V100H${x(run[0].distance)}Z"/><path class="height" d="${line}"/></g>`;
  });
  const dots = (visits.length > MOST_DOTS ? [] : visits).map(
    ({ distance, altitude }) => altitude !== undefined && `M${x(distance)} ${y(altitude)}h0`,
  );
  const levels = multiples(roundStep(range / 2), bottom, bottom + range).map(
    (altitude) =>
      markup`<line x2="100%" y1="${y(altitude)}%" y2="${y(altitude)}%"/><text x="-8" y="${y(altitude)}%" dy="4" text-anchor="end">${figure(altitude)} m</text>`,
  );
  const ticks = multiples(roundStep(length / 2.2), 0, 0.97 * length).map(
    (distance) =>
      markup`<text x="${x(distance)}%" y="100%" dy="15" text-anchor="middle">${length >= 10_000 ? `${figure(distance / 1000)} km` : lengthText(distance)}</text>`,
  );
  const bounds = limits.map(
    ([name, height]) =>
      markup`<g class="limit"><line x2="100%" y1="${y(height)}%" y2="${y(height)}%"/><text x="5" y="${y(height)}%" dy="-3">${name}</text></g>`,
  );
  return markup`<section class="profile"${isPlayed && markup` id="profile"`}><h2>${along === 'path' ? 'Altitude' : 'Height along the whole track'}${keys}</h2>
<svg role="img" aria-label="Altitude along the ${along}, from ${figure(lowest)} m to ${figure(highest)} m">${levels}${ticks}
<svg viewBox="0 0 100 100" preserveAspectRatio="none">${lines}<path class="dots" stroke-width="${visits.length > 80 ? 3.5 : 6}" d="${dots}"/></svg>
${bounds}${isPlayed && markup`<line id="cursor" y2="100%"/>`}</svg></section>`;
}

const noChart = (why: string): Markup => markup`<p id="profile" class="note">There is no altitude profile: ${why}.</p>`;

export function altitudeProfile({ profile, visits, length }: Plan): Markup {
  if (length === 0) return noChart('the path has no length');
  if (!profile?.length) return noChart('no target has a height');
  return chart({ along: 'path', profile, length, visits, limits: [], isPlayed: true });
}

/** The height of the flight in the model, between its floor and its ceiling. */
export function trackProfile(check: CheckedMission, isPlayed: boolean): Markup | false {
  const profile = profileOfTrack(check);
  const length = check.track.at(-1)?.distance;
  if (!length) return isPlayed && noChart('the track has no length');
  if (profile.length === 0) return isPlayed && noChart('no height is known above home');
  const limits = (['ceiling', 'floor'] as const).flatMap((name) => {
    const height = check.limits[name];
    return height === undefined ? [] : [[name, height] as const];
  });
  return chart({ along: 'track', profile, length, visits: [], limits, isPlayed });
}
