import { BACKGROUNDS } from './backgrounds.js';
import { drawingOf, type Drawing, type Subject } from './drawing.js';
import { checkBasis, findingList } from './findings.js';
import { itemTable } from './item-table.js';
import { mapData, type MapData } from './map-data.js';
import { markup, Markup, type Content } from './markup.js';
import { GLYPHS, LAYERS, PENS, type Layer } from './pens.js';
import { altitudeProfile, trackProfile } from './profile.js';
import { packagedFile, pageScripts } from './scripts.js';
import { STYLESHEET } from './stylesheet.js';
import { comparison, heading, keyFigures, titleOf, warnings } from './summary.js';
import { drawnWith, picture } from './svg.js';
import { targetTable } from './target-table.js';

function swatch(layer: Layer, { trace }: Drawing): Markup {
  if (layer === 'findings')
    return markup`<path class="pin error" transform="translate(11 6) scale(0.45)" d="${GLYPHS.pin}"/>`;
  if (layer === 'rally')
    return markup`<path class="rally" transform="translate(11 0) scale(0.65)" d="${GLYPHS.rally}"/>`;
  if (layer === 'targets') return markup`<circle class="target" cx="11" r="4"/>`;
  if (layer === 'items') return drawnWith('item', markup`<circle cx="11" r="3"/>`);
  const pen = layer === 'fence' ? 'inclusion' : layer === 'predicted' && trace.layer === layer ? 'track' : layer;
  return drawnWith(pen, markup`<path d="M0 0H22"/>`, 1.2);
}

/** The legend is also the switches for the layers. */
function legend({ plan, flown }: Subject, drawing: Drawing): Content {
  const present = new Set<Layer>(drawing.shapes.map(({ pen }) => PENS[pen].layer));
  if (plan) present.add('path').add('targets');
  if (drawing.findings.length > 0) present.add('findings');
  if (drawing.rallyPoints.length > 0) present.add('rally');
  const hidden: Layer[] = flown ? ['plain', 'predicted', 'items'] : ['plain'];
  return (Object.keys(LAYERS) as Layer[])
    .filter((layer) => present.has(layer))
    .map(
      (
        layer,
      ) => markup`<label><input type="checkbox" name="${layer}" autocomplete="off"${!hidden.includes(layer) && ' checked'}>
<svg class="tour" width="22" height="12" viewBox="0 -6 22 12" aria-hidden="true">${swatch(layer, drawing)}</svg>${LAYERS[layer]}</label>`,
    );
}

function mapTools({ geographic }: MapData): Markup {
  const choices = BACKGROUNDS.map(({ name }) => markup`<option>${name}</option>`);
  return markup`<div id="tools">
${geographic && markup`<select id="background" aria-label="Background map" autocomplete="off"><option>No background</option>${choices}</select>`}
<button id="fit">Show all</button>
<p id="offline" role="status" hidden>The background could not be loaded. It needs the internet.</p></div>`;
}

function player(length: number): Markup {
  return markup`<div id="player">
<button id="play" aria-label="Fly along the path" aria-pressed="false"><svg viewBox="0 0 16 16" aria-hidden="true">
<path class="play" d="M5 2.5l8.5 5.5-8.5 5.5z"/><path class="pause" d="M4 3h3v10H4zM9 3h3v10H9z"/></svg></button>
<input id="slider" type="range" aria-label="Distance along the path" min="0" max="${length}" step="any" value="0" autocomplete="off">
<span id="readout"></span></div>`;
}

/**
 * One page that needs no network. All but the moving map is written here, so that it can be printed, or read in a
 * file previewer that runs no script.
 */
export function reportHtml(subject: Subject): string {
  const { plan, check } = subject;
  const drawing = drawingOf(subject);
  const data = mapData(drawing);
  const scripts = pageScripts();
  const tileServers = BACKGROUNDS.map(({ url }) => new URL(url).origin).join(' ');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; style-src 'unsafe-inline'; script-src ${scripts.sources}; img-src data: ${tileServers}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${titleOf(subject)}</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="-15 -15 30 30"><path fill="#3b82f6" transform="rotate(-45)" d="${GLYPHS.aircraft}"/></svg>`)}">
<style>${new Markup(packagedFile('leaflet/dist/leaflet.css') + STYLESHEET)}</style>
</head>
<body>
<div id="panel">
<header>${heading(subject)}${keyFigures(subject)}</header>
${findingList(subject)}
${warnings(subject)}
<main>
<div id="legend" role="group" aria-label="Layers">${legend(subject, drawing)}</div>
<div id="view"><div id="map" role="application" aria-label="Map of the flight"></div>${mapTools(data)}
<div id="still">${picture(subject, drawing)}</div></div>
<div id="along">${player(drawing.trace.length)}${plan ? altitudeProfile(plan) : trackProfile(check, true)}</div>
</main>
${plan && check && trackProfile(check, false)}
${check && checkBasis(check)}
${plan ? [comparison({ ...subject, plan }), targetTable({ ...subject, plan }, drawing)] : itemTable(check, drawing)}
<footer class="note">Made by dubins-planner. Terrain and obstacles are not checked.</footer>
</div>
<script type="application/json" id="data">${new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>
${scripts.elements}</body>
</html>
`.source;
}
