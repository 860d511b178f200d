import { findingText, isError, type Finding } from '../model/finding.js';
import type { Flight } from '../model/mission.js';
import { AUTOPILOT_NAMES } from '../model/naming.js';
import { roomText, windText } from './check-words.js';
import type { PlanSubject, Subject } from './drawing.js';
import { counted, durationText, figure, headline, lengthText, missText } from './figures.js';
import { markup, type Content, type Markup } from './markup.js';
import { rangeText, widestBound } from './range-words.js';

const WARNINGS_IN_VIEW = 6;

/** A miss that is not a number is a target that was never reached, and so worse than any. */
function missesOf({ misses }: Flight): number[] {
  return misses.map((miss) => (Number.isFinite(miss) ? miss : Infinity));
}

const worstMiss = (flight: Flight): number => missesOf(flight).reduce((a, b) => Math.max(a, b), 0);
const meanMiss = (flight: Flight): number => missesOf(flight).reduce((a, b) => a + b, 0) / flight.misses.length;

/** Fresh from the check, or else as the mission records them. Undefined where it was never checked. */
export function findingsOf({ check, mission }: Subject): readonly Finding[] | undefined {
  return (check ?? mission)?.findings;
}

export function titleOf(subject: Subject): string {
  const { plan, check, flown } = subject;
  const what = plan ? headline(plan) : `Mission of ${counted(check.items.length, 'item')}`;
  return !flown && check?.findings.some(isError) ? `${what}: do\u00a0not\u00a0fly` : what;
}

export function heading(subject: Subject): Markup {
  const { plan, mission, flown, check } = subject;
  const { airspeed, wind } = check ?? mission?.vehicle ?? {};
  const { autopilot, leastRoom } = check ?? mission ?? {};
  const facts = [
    ...(autopilot ? [`${AUTOPILOT_NAMES[autopilot]} mission`] : []),
    ...(plan ? [`turn radius ${lengthText(plan.turnRadius)}`] : []),
    ...(airspeed ? [`airspeed ${figure(airspeed, 1)} m/s`, windText(wind)] : []),
    ...(leastRoom === undefined ? [] : [roomText(leastRoom)]),
    ...(!plan || plan.algorithm === 'search' ? [] : [`${plan.algorithm} algorithm`]),
  ];
  return markup`<p class="kind">${flown ? 'Flight review' : plan ? 'Flight plan' : 'Mission check'}</p>
<h1>${titleOf(subject)}</h1>
<p class="note">${facts.map((fact) => fact.replaceAll(' ', '\u00a0')).join(' · ')}</p>
${plan?.guarantee && markup`<p class="note">${plan.guarantee}</p>`}`;
}

const tile = (name: string, value: Content, more?: Content): Markup =>
  markup`<div><dt>${name}</dt><dd>${value}${more}</dd></div>`;

export function keyFigures({ plan, mission, flown, check }: Subject): Content {
  if (!plan) {
    const end = check.track.at(-1);
    const tiles = end && [
      tile('Track length', lengthText(end.distance)),
      tile('Time, predicted', durationText(end.seconds)),
    ];
    return tiles && markup`<dl id="figures">${tiles}</dl>`;
  }
  const flight = flown ?? mission?.predicted;
  const source = flown ? 'flown' : 'predicted';
  const bound = mission && !flown ? widestBound(mission) : undefined;
  const miss =
    bound !== undefined && mission?.doubt
      ? tile(
          'Miss to expect',
          markup`<small>up to</small> ${missText(bound)}`,
          !mission.doubt.measured && markup` <small>aircraft unmeasured</small>`,
        )
      : flight && tile(`Worst miss, ${source}`, missText(worstMiss(flight)));
  const budget =
    mission &&
    tile(
      'Mission items',
      markup`${figure(mission.items.length)} <small>of ${figure(mission.maxItems)}</small>`,
      markup`<progress aria-label="Share of the item budget" value="${mission.items.length}" max="${mission.maxItems}"></progress>`,
    );
  return markup`<dl id="figures">
${tile('Path length', lengthText(plan.length))}
${flight && [tile(`Time, ${source}`, durationText(flight.seconds)), miss]}
${budget || tile('Targets', figure(plan.visits.length))}
</dl>`;
}

/** All but those that are findings, which have a list of their own. */
export function warnings(subject: Subject): Content {
  const { plan, mission, check } = subject;
  const listed = new Set([check, mission].flatMap((part) => part?.findings ?? []).map(findingText));
  const all = [...new Set([plan, mission, check].flatMap((part) => part?.warnings ?? []))].filter(
    (warning) => !listed.has(warning),
  );
  if (all.length === 0) return !findingsOf(subject)?.length && markup`<p id="warnings" class="note">No warnings.</p>`;
  const list = (texts: string[]): Markup => markup`<ul>${texts.map((text) => markup`<li>${text}</li>`)}</ul>`;
  const rest = all.slice(WARNINGS_IN_VIEW);
  return markup`<section id="warnings"><h2>${counted(all.length, listed.size > 0 ? 'other warning' : 'warning')}</h2>${list(all.slice(0, WARNINGS_IN_VIEW))}
${rest.length > 0 && markup`<details><summary>${figure(rest.length)} more</summary>${list(rest)}</details>`}</section>`;
}

/** Says which way each difference goes, whether or not it favours the plan. */
function verdict(ours: Flight, plain: Flight): string {
  const gain = worstMiss(plain) - worstMiss(ours);
  const delay = Math.round(ours.seconds) - Math.round(plain.seconds);
  const miss =
    Math.abs(gain) >= 0.05
      ? `this mission's worst miss is ${missText(Math.abs(gain))} ${gain > 0 ? 'smaller' : 'larger'}`
      : "this mission's worst miss is the same";
  const time = delay === 0 ? 'as long' : `${durationText(Math.abs(delay))} ${delay > 0 ? 'longer' : 'less'}`;
  return `Against plain waypoints, ${miss}, and it takes ${time}.`;
}

/** The flights that there are to compare, under the names of their layers. */
export function flightsOf({ mission, flown }: Subject): { layer: string; name: string; flight: Flight }[] {
  return [
    { layer: 'flown', name: 'Flown', flight: flown },
    { layer: 'predicted', name: 'Predicted', flight: mission?.predicted },
    { layer: 'plain', name: 'Plain', flight: mission?.plain },
  ].flatMap(({ flight, ...rest }) => (flight ? [{ ...rest, flight }] : []));
}

export function comparison(subject: PlanSubject): Markup {
  const { plan, mission, flown, check } = subject;
  const flights = flightsOf(subject);
  if (flights.length === 0) {
    const why = mission ? 'This mission has no predicted flight' : 'This plan has no mission';
    const remedy = !mission && !plan.origin && ' Plan with a home position to make one.';
    return markup`<section id="comparison"><p class="note">${why}, so there is no time or miss to show.${remedy}</p></section>`;
  }
  const names: Record<string, string> = { flown: 'As flown', predicted: 'This mission', plain: 'Plain waypoints' };
  const rows = flights.map(({ layer, flight }) => {
    const worst = plan.visits.at(missesOf(flight).indexOf(worstMiss(flight)));
    const where = worst && markup` <a href="#target-${worst.index}">at ${worst.index}</a>`;
    return markup`<tr><th scope="row"><i class="key" style="background:var(--${layer})"></i>${names[layer]}</th>
<td>${missText(worstMiss(flight))}${where}</td><td>${missText(meanMiss(flight))}</td><td>${durationText(flight.seconds)}</td></tr>`;
  });
  const notes = [
    flown && 'The time as flown is that of the whole track.',
    mission?.predicted &&
      `${flown ? 'The other rows' : 'These'} are predicted by a model of the autopilot, up to the last waypoint or the landing: a return or a last loiter is not timed. Gusts and GPS error come on top.`,
    check &&
      check.wind !== mission?.vehicle?.wind &&
      `They are for ${windText(mission?.vehicle?.wind)}, as the mission was planned.`,
    mission?.doubt &&
      `They take the wind and the aircraft to be as planned. The miss to expect is the widest ${rangeText(mission.doubt)}.`,
    mission?.plain && 'Plain waypoints are one on each target: points in a short order, lines as given.',
  ];
  return markup`<section id="comparison"><h2>How closely it is flown</h2>
${mission?.predicted && mission.plain && markup`<p>${verdict(mission.predicted, mission.plain)}</p>`}
<table><thead><tr><td></td><th>Worst miss</th><th>Mean miss</th><th>Time</th></tr></thead><tbody>${rows}</tbody></table>
<p class="note">${notes.filter(Boolean).join(' ')}</p></section>`;
}
