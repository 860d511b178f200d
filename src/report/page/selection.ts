import L from 'leaflet';
import type { MapData, MapTarget } from '../map-data.js';
import { element } from './elements.js';
import { bringIntoView, openCard } from './focus.js';

/** A target chosen in the table is shown at a zoom where a turn has a radius of at least this many pixels. */
const TURN_PIXELS = 24;

/** All of a target's row, with the columns that the table has no room for. */
function card(row: HTMLTableRowElement): HTMLElement {
  const titles = element<HTMLTableRowElement>('#targets thead tr').cells;
  const content = L.DomUtil.create('div');
  const names = [...row.cells[0].children].map(({ textContent }) => textContent);
  L.DomUtil.create('strong', '', content).textContent = `Target ${names.join(' · ')}`;
  const list = L.DomUtil.create('dl', '', content);
  [...row.cells].forEach(({ textContent }, column) => {
    if (column === 0 || !textContent) return;
    L.DomUtil.create('dt', '', list).textContent = titles[column].textContent;
    L.DomUtil.create('dd', '', list).textContent = textContent;
  });
  return content;
}

/** Links the table to the map, both ways. Returns the function that selects a target. */
export function linkTargets(map: L.Map, data: MapData, flyTo: (distance: number) => void): (target: MapTarget) => void {
  const select = ({ index, at, distance }: MapTarget): void => {
    const row = element<HTMLTableRowElement>(`#target-${index}`);
    openCard(map, at, row, card(row), 8);
    if (distance !== undefined) flyTo(distance);
  };

  element('#panel').addEventListener('click', (event) => {
    const clicked = event.target as Element;
    const id = clicked.closest('#targets tbody tr')?.id ?? clicked.closest('a')?.hash.slice(1);
    const target = data.targets.find(({ index }) => id === `target-${index}`);
    if (!target) return;
    event.preventDefault();
    bringIntoView(map, data, target.at, TURN_PIXELS);
    select(target);
    element('#view').scrollIntoView({ block: 'nearest' });
  });
  return select;
}
