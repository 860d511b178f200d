import { headingToCourse } from '../../geometry/pose.js';
import type { SavedPlan } from '../../model/mission.js';
import { georeferenceOf, samplesOf } from './georeference.js';

/** Quoted, and never taken by a spreadsheet for a formula. */
const textCell = (text: string): string => `"${text.replace(/^(?=\s*[=+@-]|[\t\r])/, "'").replaceAll('"', '""')}"`;

/** The trajectory, a pose to a row. The rows at targets have their index and name. */
export function formatCsv(saved: SavedPlan): string {
  const { visits, request, length } = saved.plan;
  const earth = georeferenceOf(saved);
  const samples = samplesOf(saved);
  const hasHeights = samples[0].altitude !== undefined;
  const titles = ['distance', 'x', 'y', 'heading', 'course'];
  if (earth) titles.push('lat', 'lon');
  if (hasHeights) titles.push('altitude', 'altitude_frame');
  let next = 0;
  const rows = samples.flatMap((sample) => {
    const { distance, x, y, heading, altitude = 0, altitudeFrame = 'home' } = sample;
    const course = earth ? earth.plane.courseAt(sample) : headingToCourse(heading);
    const cells: (string | number)[] = [distance, x, y, heading, course].map((value) => Number(value.toFixed(6)));
    if (earth) cells.push(...Object.values(earth.locate({ x, y })).map((degrees: number) => degrees.toFixed(8)));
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
