import L from 'leaflet';
import { arrowDistances } from '../arrows.js';
import type { Shape } from '../drawing.js';
import { markWeight, placeLabels, thinned } from '../labels.js';
import type { MapData, MapTarget, Spot } from '../map-data.js';
import { DARK, GLYPHS, LIGHT, PENS, type Layer, type PenName } from '../pens.js';
import { poseAt } from './along.js';
import { element, glyph } from './elements.js';
import { pixelsPerMetre } from './map.js';

/** The square pixels of map that it takes to hold a mark of each kind. */
const ROOM = { label: 2200, arrow: 5000, item: 600 };

/** Where an item's number goes, since a finding's label stands above its place. */
const BELOW_RIGHT = -Math.PI / 4;

const dark = matchMedia('screen and (prefers-color-scheme: dark)');

function isShown(layer: Layer): boolean {
  return document.querySelector(`#legend [name='${layer}']:checked`) !== null;
}

function styleOf(name: PenName, weight: number): L.PathOptions {
  const { colour, width, dash, opacity = 1, fillOpacity = 0 } = PENS[name];
  const color = (dark.matches ? DARK : LIGHT)[colour];
  return { color, weight: width * weight, dashArray: dash, opacity, fill: fillOpacity > 0, fillOpacity };
}

function outline(shape: Shape<Spot>): L.Path {
  if ('center' in shape) return L.circle(shape.center, { radius: shape.radius, interactive: false });
  const options = { smoothFactor: 0.25, interactive: false };
  return shape.closed ? L.polygon([...shape.points], options) : L.polyline([...shape.points], options);
}

/**
 * Keeps the map drawn as its view, the theme and the legend's switches change. Only the marks in view are made, and
 * only as many as can be told apart, which keeps a large plan smooth.
 */
export function drawLayers(
  map: L.Map,
  data: MapData,
  onPick: (target: MapTarget) => void,
  onOpen: (id: string) => void,
): void {
  const shapes: Shape<Spot>[] = [...data.shapes];
  const isPlan = data.pathLayer === 'path';
  if (isPlan) shapes.push({ pen: 'path', points: data.path });
  const order = Object.keys(PENS);
  const outlines = shapes
    .sort((a, b) => order.indexOf(a.pen) - order.indexOf(b.pen))
    .map((shape) => ({ pen: shape.pen, drawn: outline(shape) }));
  const marks = L.layerGroup().addTo(map);
  if (data.home) glyph(data.home, 'home halo', `<path d="${GLYPHS.home}"/>`).addTo(map);

  // The gravest come first, and lie on top.
  const pins = L.layerGroup(
    data.findings.map(({ at, label, severity }, i) =>
      glyph(at, `pin halo ${severity}`, `<path d="${GLYPHS.pin}"/><text y="-14">${label}</text>`, true)
        .setZIndexOffset(1_000_000 - 1000 * i)
        .on('click', () => onOpen(`finding-${label}`)),
    ),
  );

  const number = (places: readonly MapTarget[]): void => {
    const anchors = places.map(({ at, index, side }) => ({
      ...map.latLngToContainerPoint(at),
      text: String(index),
      side: -side,
    }));
    for (const { x, y, text } of placeLabels(anchors, (map.getSize().x * map.getSize().y) / ROOM.label)) {
      glyph(map.containerPointToLatLng([x, y]), 'number halo', `<text>${text}</text>`)
        .setZIndexOffset(20_000)
        .addTo(marks);
    }
  };

  const draw = (): void => {
    const palette = dark.matches ? DARK : LIGHT;
    const bounds = map.getBounds().pad(0.05);
    const inView = <T extends { at: Spot }>(all: readonly T[]): T[] => all.filter(({ at }) => bounds.contains(at));
    const area = map.getSize().x * map.getSize().y;
    const targets = inView(data.targets);
    const weight = markWeight((targets.length * 500_000) / area);

    marks.clearLayers();
    for (const { pen, drawn } of outlines) {
      if (isShown(PENS[pen].layer))
        drawn
          .setStyle(styleOf(pen, Math.max(weight, 0.45)))
          .addTo(map)
          .bringToFront();
      else drawn.remove();
    }
    const items = isShown('items') ? inView(data.items) : [];
    if (items.length <= area / ROOM.item) {
      for (const { at, text } of items) {
        const style = { ...styleOf('item', weight), fill: true, fillColor: palette.paper, fillOpacity: 1 };
        L.circleMarker(at, { ...style, radius: 2.5 * weight })
          .bindTooltip(text)
          .addTo(marks);
      }
    }
    if (isShown(data.pathLayer)) {
      const ring = { ...styleOf('path', 1), radius: 8, fill: true, fillColor: palette.paper, fillOpacity: 1 };
      L.circleMarker(data.path[0], ring)
        .bindTooltip(`Start of the ${isPlan ? 'path' : 'flight'}`)
        .addTo(marks);
      const length = data.stops[data.stops.length - 1];
      const scale = Math.min(pixelsPerMetre(map), 2e7 / (length || 1));
      const poses = inView(arrowDistances(data.stops, scale).map((distance) => poseAt(data, distance)));
      for (const { at, turn } of thinned(poses, area / ROOM.arrow)) {
        const transform = `rotate(${turn}) scale(${Math.sqrt(weight)})`;
        glyph(at, 'arrow', `<path transform="${transform}" d="${GLYPHS.arrow}"/>`).addTo(marks);
      }
    }
    if (isShown('targets')) {
      for (const target of targets) {
        const reached = target.distance !== undefined;
        const style = { color: palette.paper, weight: 1.5 * weight, fillColor: palette.target, fillOpacity: +reached };
        L.circleMarker(target.at, { ...style, radius: 5 * weight, bubblingMouseEvents: false })
          .on('click', () => onPick(target))
          .addTo(marks);
        if (!reached) glyph(target.at, 'skipped', `<path d="${GLYPHS.skipped}"/>`).addTo(marks);
      }
      number(targets);
    }
    if (!isPlan) number(items.map(({ at, seq }) => ({ at, index: seq, side: BELOW_RIGHT })));
    for (const { at, text } of isShown('rally') ? data.rallyPoints : []) {
      glyph(at, 'rally halo', `<path d="${GLYPHS.rally}"/>`, true).bindTooltip(text).addTo(marks);
    }
    if (isShown('findings')) pins.addTo(map);
    else pins.remove();
  };

  draw();
  map.on('moveend', draw);
  dark.addEventListener('change', draw);
  element('#legend').addEventListener('change', draw);
}
