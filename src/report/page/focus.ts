// What happens on the map when a row of a list is chosen.
import L from 'leaflet';
import type { MapData, Spot } from '../map-data.js';
import { pixelsPerMetre } from './map.js';

/** The zoom buttons reach this many pixels down the map, and would cover a pop-up. */
const CONTROLS = 80;

/** Shows a place at a zoom where a turn has a radius of at least `turnPixels`. A view that will do is left alone. */
export function bringIntoView(map: L.Map, data: MapData, at: Spot, turnPixels: number): void {
  const closer = Math.log2(turnPixels / (data.turnRadius * pixelsPerMetre(map)));
  const zoom = Math.min(map.getZoom() + closer, map.getBoundsZoom(data.frame) + 4);
  if (zoom > map.getZoom() + 0.01 || !map.getBounds().contains(at)) {
    map.setView(at, Math.max(zoom, map.getZoom()), { animate: false });
  }
}

/** Opens a pop-up `lift` pixels above a place, and marks its row for as long as it is open. */
export function openCard(map: L.Map, at: Spot, row: Element, content: HTMLElement, lift: number): void {
  L.popup({ offset: [0, -lift], maxWidth: Math.min(300, map.getSize().x - 80), autoPanPaddingTopLeft: [5, CONTROLS] })
    .setLatLng(at)
    .setContent(content)
    .on('remove', () => row.removeAttribute('aria-current'))
    .openOn(map);
  row.setAttribute('aria-current', 'true');
  // On a phone the table scrolls, but the page stays with the map.
  const { scrollX, scrollY } = window;
  row.scrollIntoView({ block: 'nearest' });
  scrollTo(scrollX, scrollY);
}
