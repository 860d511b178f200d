import L from 'leaflet';
import { BACKGROUNDS } from '../backgrounds.js';
import { lengthText, roundStep } from '../figures.js';
import type { MapData } from '../map-data.js';
import { element } from './elements.js';

const PADDING: L.PointTuple = [44, 44];

export function pixelsPerMetre(map: L.Map): number {
  const middle = map.project(map.getCenter());
  return 10 / map.distance(map.unproject(middle), map.unproject(middle.add([10, 0])));
}

/** Leaflet's own scale bar cannot go under a metre, which a plan in x and y may. */
function addScaleBar(map: L.Map): void {
  const bar = L.DomUtil.create('div', 'scale');
  Object.assign(new L.Control({ position: 'bottomleft' }), { onAdd: () => bar }).addTo(map);
  map.on('moveend', () => {
    const scale = pixelsPerMetre(map);
    const step = roundStep(150 / scale);
    bar.style.width = `${step * scale}px`;
    bar.textContent = lengthText(step);
  });
}

function offerBackgrounds(map: L.Map): void {
  const choice = element<HTMLSelectElement>('#background');
  const notice = element('#offline');
  let tiles: L.TileLayer | undefined;
  choice.addEventListener('change', () => {
    tiles?.remove();
    notice.hidden = true;
    const background = BACKGROUNDS.find(({ name }) => name === choice.value);
    tiles = background && L.tileLayer(background.url, { ...background, maxZoom: map.getMaxZoom() }).addTo(map);
    tiles?.on('tileerror tileload', ({ type }) => (notice.hidden = type === 'tileload'));
  });
}

export function createMap({ geographic, frame }: MapData): L.Map {
  const map = L.map('map', {
    ...(geographic ? { minZoom: 2, maxZoom: 23 } : { crs: L.CRS.Simple, minZoom: -30, maxZoom: 30 }),
    renderer: L.canvas({ padding: 0.25, tolerance: 7 }),
    trackResize: false,
    zoomSnap: 0,
    wheelPxPerZoomLevel: 40,
  });
  // Leaflet rounds to whole pixels, which makes an arc wobble.
  map.latLngToLayerPoint = (at) => map.project(at).subtract(map.getPixelOrigin());
  map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
  // The map has no size while the page is printed, and must not take that for its own.
  new ResizeObserver(([{ contentRect }]) => contentRect.height > 0 && map.invalidateSize()).observe(map.getContainer());
  addScaleBar(map);
  if (geographic) offerBackgrounds(map);

  const fit = (): L.Map =>
    map.fitBounds(frame, { padding: map.getSize().x < 500 ? [24, 24] : PADDING, animate: false });
  fit();
  if (!geographic) map.setMinZoom(map.getZoom() - 8).setMaxZoom(map.getZoom() + 12);
  element('#fit').addEventListener('click', fit);
  return map;
}
