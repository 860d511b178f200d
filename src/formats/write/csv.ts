import { headingToCourse } from '../../geometry/pose.js';
import type { SavedPlan } from '../read/saved-plan.js';
import { samplesOf, siteOf } from './site.js';

/** Quoted, and never taken by a spreadsheet for a formula. */
const textCell = (text: string): string => `"${text.replace(/^(?=\s*[=+@-]|[\t\r])/, "'").replaceAll('"', '""')}"`;

/** The trajectory, a pose to a row. The rows at targets have their index and name. */
export function formatCsv(saved: SavedPlan): string {
  const { visits, request, length } = saved.plan;
  const site = siteOf(saved);
  const samples = samplesOf(saved);
  const hasHeights = samples[0].altitude !== undefined;
  const titles = ['distance', 'x', 'y', 'heading', 'course'];
  if (site) titles.push('lat', 'lon');
  if (hasHeights) titles.push('altitude', 'altitude_frame');
  let next = 0;
  const rows = samples.flatMap((sample) => {
    const { distance, x, y, heading, altitude = 0, altitudeFrame = 'home' } = sample;
    const course = site ? site.plane.courseAt(sample) : headingToCourse(heading);
    const cells: (string | number)[] = [distance, x, y, heading, course].map((value) => Number(value.toFixed(6)));
    if (site) cells.push(...Object.values(site.locate({ x, y })).map((degrees: number) => degrees.toFixed(8)));
    if (hasHeights) cells.push(Number(altitude.toFixed(3)), altitudeFrame);
    const met: string[] = [];
    for (; next < visits.length && visits[next].distance <= distance + 1e-9 * length; next++) {
      const { name } = request.targets[visits[next].index];
      met.push(`${visits[next].index},${name ? textCell(name) : ''}`);
    }
    return (met.length > 0 ? met : [',']).map((target) => `${cells.join()},${target}`);
  });
  return [[...titles, 'target', 'name'].join(), ...rows, ''].join('\n');
}
