import { FRAME_NAMES } from '../earth/altitude.js';
import { commandName, isFlown } from '../mavlink/commands.js';
import { ALTITUDE_FRAMES } from '../mavlink/frames.js';
import type { CheckedMission } from '../model/checked-mission.js';
import type { MissionItem } from '../model/mission.js';
import { labelled } from './check-words.js';
import type { Drawing } from './drawing.js';
import { figure } from './figures.js';
import { markup, type Markup } from './markup.js';

function heightText(item: MissionItem): string {
  const frame = ALTITUDE_FRAMES[item.frame];
  return isFlown(item) && frame && Number.isFinite(item.z) ? `${figure(item.z)} m ${FRAME_NAMES[frame]}` : '';
}

/** For a mission that has no plan, and so no targets. */
export function itemTable({ items, autopilot, findings }: CheckedMission, drawing: Drawing): Markup {
  const placed = new Set(drawing.items.map(({ item }) => item.seq));
  const named = labelled(findings);
  const rows = items.map((item) => {
    const { seq, command } = item;
    const name = seq === 0 && autopilot === 'ardupilot' ? 'Home' : commandName(command).replace(/^NAV_/, '');
    const labels = named.filter((finding) => finding.item === seq).map(({ label }) => label);
    return markup`<tr id="item-${seq}"${placed.has(seq) && markup` data-placed`}>
<th scope="row">${placed.has(seq) ? markup`<a href="#item-${seq}">${seq}</a>` : seq} ${name}</th><td>${heightText(item)}</td><td>${labels.join(' ')}</td></tr>\n`;
  });
  return markup`<section id="items"><h2>Items <small>numbered as they are uploaded</small></h2>
<table><thead><tr><th>Item</th><th>Height</th><th>Findings</th></tr></thead><tbody>${rows}</tbody></table></section>`;
}
