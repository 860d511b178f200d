import L from 'leaflet';
import type { MapData, Spot } from '../map-data.js';
import { element } from './elements.js';
import { bringIntoView, openCard } from './focus.js';

/** Near enough to see by how much a turn crosses a line. */
const TURN_PIXELS = 60;
/** The heights of the marks, in pixels. */
const [PIN, DOT] = [24, 2];

/** Links the findings and the table of items to the map. Returns the function that opens one, by its row's id. */
export function linkPlaces(map: L.Map, data: MapData): (id: string) => void {
  const places = new Map<string, { at: Spot; lift: number; text: string }>([
    ...data.findings.map(({ label, at }) => [`finding-${label}`, { at, lift: PIN, text: '' }] as const),
    ...data.items.map(({ seq, at, text }) => [`item-${seq}`, { at, lift: DOT, text }] as const),
  ]);

  const open = (id: string): void => {
    const place = places.get(id);
    if (!place) return;
    const row = element(`#${id}`);
    row.closest('details')?.setAttribute('open', '');
    const card = L.DomUtil.create('div');
    card.append(place.text, ...[...row.querySelectorAll('strong, p')].map((part) => part.cloneNode(true)));
    openCard(map, place.at, row, card, place.lift);
  };

  element('#panel').addEventListener('click', (event) => {
    const id = (event.target as Element).closest('[data-placed]')?.id ?? '';
    const place = places.get(id);
    if (!place) return;
    event.preventDefault();
    bringIntoView(map, data, place.at, TURN_PIXELS);
    open(id);
    element('#view').scrollIntoView({ block: 'nearest' });
  });
  return open;
}
