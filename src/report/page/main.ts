import type { MapData } from '../map-data.js';
import { element } from './elements.js';
import { drawLayers } from './layers.js';
import { createMap } from './map.js';
import { linkPlaces } from './places.js';
import { startPlayer } from './player.js';
import { linkTargets } from './selection.js';

const data = JSON.parse(element('#data').textContent) as MapData;
document.body.classList.add('live');
const map = createMap(data);
drawLayers(map, data, linkTargets(map, data, startPlayer(map, data)), linkPlaces(map, data));

addEventListener('beforeprint', () => {
  for (const details of document.querySelectorAll('details')) details.open = true;
});
