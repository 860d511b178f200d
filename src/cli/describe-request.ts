import { FRAME_NAMES } from '../earth/altitude.js';
import { commandName } from '../mavlink/commands.js';
import { bandText } from '../model/height-band.js';
import { secondEnd } from '../model/positions.js';
import type { Command, Height, PlanRequest, Position, Target, Waypose, Zone } from '../model/request.js';
import { counted, rounded } from '../report/figures.js';
import type { Row } from './summary.js';
import { table } from './terminal.js';

function positionText(at: Position): string {
  return 'lat' in at ? `${at.lat.toFixed(7)}, ${at.lon.toFixed(7)}` : `${rounded(at.x, 3)}, ${rounded(at.y, 3)}`;
}

function heightText({ altitude, altitudeFrame = 'home' }: Height): string {
  return altitude === undefined ? '' : `${rounded(altitude)} m ${FRAME_NAMES[altitudeFrame]}`;
}

function listed(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('; ');
}

function placeText(place: Position & Height & Partial<Pick<Waypose, 'course'>>): string {
  return listed(
    positionText(place),
    heightText(place),
    place.course !== undefined && `course ${rounded(place.course)}°`,
  );
}

function commandText({ command, params }: Command): string {
  const used = params.slice(0, params.findLastIndex(Boolean) + 1).map((param) => rounded(param ?? NaN, 7));
  return commandName(command) + (used.length > 0 ? `(${used.join(', ')})` : '');
}

function detailsText(target: Target): string {
  const { radius, course, runIn, oneWay, altitude2, hold, actions, endActions, state, holdsPlace, sequences } = target;
  const end = secondEnd(target);
  const commands = (label: string, list?: readonly Command[]): string | false =>
    Boolean(list?.length) && `${label} ${list?.map(commandText).join(', ')}`;
  return listed(
    end && `${oneWay ? 'one-way line' : 'line'} to ${positionText(end)}`,
    altitude2 !== undefined && `ending at ${rounded(altitude2)} m`,
    radius !== undefined && `radius ${rounded(radius)} m`,
    course !== undefined && `course ${rounded(course)}°`,
    runIn !== undefined && `run-in ${rounded(runIn)} m`,
    hold && `hold ${commandText(hold)}`,
    commands('does', actions),
    commands('at its end', endActions),
    commands('under', state),
    holdsPlace && 'holds its place in the order',
    Boolean(sequences?.length) && `keeps its turn for ${sequences?.join(', ')}`,
  );
}

function zoneText(zone: Zone): string {
  const shape =
    'center' in zone
      ? `a circle of ${rounded(zone.radius)} m around ${positionText(zone.center)}`
      : `a polygon of ${counted(zone.polygon.length, 'corner')}, from ${positionText(zone.polygon[0])}`;
  return listed(`${zone.inclusion ? 'inside' : 'outside'} ${shape}`, zone.name, zone.band && bandText(zone.band));
}

/** All of a request, for people to read. */
export function describeRequest(request: PlanRequest, { ignoreAltitudes = false } = {}): string {
  const { targets, home, start, end, takeoff = [], landing = [], fence, rallyPoints = [], warnings = [] } = request;
  const header = [
    '#',
    targets.some((target) => 'x' in target) ? 'x, y' : 'lat, lon',
    'height',
    'name',
    'from',
    'details',
  ];
  const rows = targets.map((target, index) => [
    String(index),
    positionText(target),
    heightText(target),
    target.name ?? '',
    target.source ?? '',
    detailsText(target),
  ]);

  const allRead = ignoreAltitudes
    ? "none, but the targets' heights are left out, as set"
    : 'none: nothing was left out';
  const lines = targets.filter(secondEnd).length;
  const section = (label: string, texts: readonly (string | undefined)[]): Row[] =>
    texts.filter((text) => text !== undefined).map((text, i) => [i === 0 ? label : '', text]);
  const rest = [
    ...section('Targets', [
      lines > 0
        ? `${counted(targets.length - lines, 'point')}, ${counted(lines, 'line')}`
        : counted(targets.length, 'point'),
    ]),
    ...section('Home', [home && placeText({ ...home, altitudeFrame: 'sea' })]),
    ...section('Start', [start && placeText(start)]),
    ...section('End', [end && placeText(end)]),
    ...section('Takeoff', takeoff.map(commandText)),
    ...section('Landing', landing.map(commandText)),
    ...section('Fence', fence?.zones.map(zoneText) ?? []),
    ...section('On breach', [fence?.breachReturn && placeText(fence.breachReturn)]),
    ...section('Rally', rallyPoints.map(placeText)),
    ...section('Warnings', warnings.length > 0 ? warnings : [allRead]),
  ];
  return `${table([header, ...rows], { dropEmpty: true })}\n\n${table(rest)}`.trimStart();
}
