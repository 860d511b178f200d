import { FRAME_NAMES } from '../earth/altitude.js';
import { distance, headingToCourse } from '../geometry/pose.js';
import type { Drawing, DrawnTarget, PlanSubject } from './drawing.js';
import { figure, lengthText, missText } from './figures.js';
import { markup, type Content, type Markup } from './markup.js';
import { flightsOf } from './summary.js';

interface Column {
  readonly title: string;
  /** `order` counts the visits from 0. A column in which no target has a value is left out. */
  readonly cell: (at: DrawnTarget, order: number) => string | undefined;
  /** Shown on paper and in the map's pop-up, but not in the narrow table on a screen. */
  readonly extra?: boolean;
}

function columnsOf(subject: PlanSubject, { targets, plane }: Drawing): Column[] {
  const frames = new Set(subject.plan.visits.map(({ altitudeFrame }) => altitudeFrame ?? 'home'));
  const flights = flightsOf(subject);
  const bounds = subject.mission?.predicted?.missBounds;
  const columns: Column[] = [
    { title: 'Along', cell: ({ visit }) => (visit ? lengthText(visit.distance) : 'left out') },
    {
      title: 'Position',
      extra: true,
      cell: ({ target, visit, end, x, y }) => {
        if (!('lat' in target)) return `${figure(x, 2)} E ${figure(y, 2)} N`;
        const { lat = target.lat, lon = target.lon } = (end && visit) ?? {};
        return `${lat.toFixed(6)}, ${lon.toFixed(6)}`;
      },
    },
    {
      title: 'Altitude',
      extra: flights.length > 2 || frames.size > 1,
      cell: ({ visit }) => {
        if (visit?.altitude === undefined) return undefined;
        return `${figure(visit.altitude)} m${frames.size > 1 ? ` ${FRAME_NAMES[visit.altitudeFrame ?? 'home']}` : ''}`;
      },
    },
    {
      title: 'Course',
      extra: flights.length > 0,
      cell: ({ visit }) => {
        if (!visit) return undefined;
        const course = plane ? plane.courseAt(visit) : headingToCourse(visit.heading);
        return `${String(Math.round(course) % 360).padStart(3, '0')}°`;
      },
    },
    { title: 'Item', extra: true, cell: (_, order) => subject.mission?.visitItems[order]?.toString() },
    { title: 'Miss to expect', cell: ({ visit }, order) => visit && bounds && missText(bounds[order]) },
    ...flights.map(({ layer, name, flight }): Column => ({
      title: `${name} miss`,
      extra: bounds && layer === 'predicted',
      cell: ({ visit }, order) => visit && missText(flight.misses[order]),
    })),
  ];
  return columns.filter(({ cell }) => targets.some((at, order) => cell(at, order) !== undefined));
}

function description({ target, end, x, y }: DrawnTarget): Content {
  const kind = end
    ? `line, ${lengthText(distance({ x, y }, end))}`
    : target.radius && `within ${lengthText(target.radius)}`;
  return [!!target.name && markup` <bdi>${target.name}</bdi>`, !!kind && markup` <small>${kind}</small>`];
}

export function targetTable(subject: PlanSubject, drawing: Drawing): Markup {
  const columns = columnsOf(subject, drawing);
  const shown = ({ extra }: Column): Content => extra && markup` class="extra"`;
  const rows = drawing.targets.map((at, order) => {
    const cells = columns.map((column) => markup`<td${shown(column)}>${column.cell(at, order)}</td>`);
    return markup`<tr id="target-${at.index}"><th scope="row"><a href="#target-${at.index}">${at.index}</a>${description(at)}</th>${cells}</tr>\n`;
  });
  return markup`<section id="targets"><h2>Targets <small>in the order flown, numbered from 0 as in the input</small></h2>
<div class="rows"><table><thead><tr><th>Target</th>${columns.map((column) => markup`<th${shown(column)}>${column.title}</th>`)}</tr></thead>
<tbody>${rows}</tbody></table></div></section>`;
}
