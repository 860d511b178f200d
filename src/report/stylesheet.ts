import { LABEL_HEIGHT } from './labels.js';
import { DARK, FONT, LAYERS, LIGHT, type Palette } from './pens.js';

const variables = (palette: Palette): string =>
  Object.entries(palette)
    .map(([name, colour]) => `--${name}: ${colour};`)
    .join(' ');

const switchedOff = Object.keys(LAYERS).map(
  (layer) => `main:has([name='${layer}']:not(:checked)) #view [data-layer='${layer}']`,
);

/** One column by default, which suits a phone; a wide screen and paper rearrange it. `.live` is set by the script. */
export const STYLESHEET = `
:root { ${variables(LIGHT)} --page: #fff; --warning: #8a4b00; --warning-ground: #fff6e5; --error-ground: #fdeceb; color-scheme: light; }
@media screen and (prefers-color-scheme: dark) {
  :root { ${variables(DARK)} --page: #171f2c; --warning: #ffcd80; --warning-ground: #30281a; --error-ground: #3a1f20; color-scheme: dark; }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 14px/1.45 ${FONT}; }
h1, h2, p, dl, dd, ul { margin: 0; }
h1 { font-size: 24px; line-height: 1.25; letter-spacing: -0.015em; }
h2 { font-size: 14px; margin-bottom: 6px; }
a { color: var(--path); text-decoration: none; }
small, dt, .note { color: var(--muted); font-size: 12.5px; font-weight: 400; letter-spacing: 0; }
h2 small { margin-left: 6px; }
button, select { font: inherit; color: inherit; cursor: pointer; }
.kind { color: var(--path); font-size: 11.5px; font-weight: 600; letter-spacing: 0.07em; text-transform: uppercase; }
.key { display: inline-block; width: 12px; height: 3px; margin-right: 7px; vertical-align: middle; border-radius: 2px; }
#panel > :not(main) { margin: 18px 20px; }

#figures { display: grid; grid-template-columns: 1fr 1fr; gap: 8px; margin-top: 14px; }
#figures > div { padding: 8px 12px; background: var(--paper); border: 1px solid var(--rule); border-radius: 8px; }
#figures dd { font-size: 20px; font-weight: 600; letter-spacing: -0.01em; white-space: nowrap; }
progress { display: block; width: 100%; height: 3px; appearance: none; border: 0; background: var(--rule); }
progress::-webkit-progress-bar { background: var(--rule); }
progress::-webkit-progress-value { background: var(--path); }
progress::-moz-progress-bar { background: var(--path); }
section#warnings { padding: 10px 12px; border-radius: 8px; background: var(--warning-ground); overflow-wrap: anywhere; }
#warnings h2, #warnings summary { color: var(--warning); }
#warnings ul { padding-left: 18px; font-size: 13px; }
#warnings li + li, #warnings details { margin-top: 4px; }

#findings h2 { padding: 8px 12px; border-radius: 8px; color: var(--area); border: 1px solid; font-size: 15px; }
#findings.warning h2 { color: var(--warning); background: var(--warning-ground); border-color: transparent; }
#findings.error h2 { color: var(--paper); background: var(--fence); border-color: transparent; }
#findings ul { padding: 0; list-style: none; font-size: 13px; overflow-wrap: anywhere; }
#findings li { display: grid; grid-template-columns: 34px 1fr; gap: 0 10px; align-items: start; padding: 7px 8px; border-radius: 8px; }
#findings li.error { background: var(--error-ground); }
#findings ul, #findings li + li, #findings details { margin-top: 4px; }
#findings li p { grid-column: 2; }
#findings .label { grid-row: span 2; margin-top: 1px; border-radius: 4px; color: var(--paper); background: var(--caution);
  font-size: 11px; font-weight: 700; line-height: 18px; text-align: center; }
#findings .error .label { background: var(--fence); }
#findings summary { color: var(--muted); cursor: pointer; }
#panel > section.profile { padding-bottom: 1px; }
#map .leaflet-popup-content p { margin: 4px 0 0; }
#basis dl { display: grid; grid-template-columns: auto 1fr; gap: 4px 12px; font-size: 13px; }
#basis dt { white-space: nowrap; }
#items tbody th { overflow-wrap: anywhere; }
#items a { font-weight: 600; }

table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 0 6px 10px; border-bottom: 1px solid var(--rule); font-weight: 400; text-align: right; }
td { white-space: nowrap; }
tr > :first-child { padding-left: 0; text-align: left; }
thead th { color: var(--muted); font-size: 12px; line-height: 1.2; vertical-align: bottom; }
#comparison table { margin: 6px 0 8px; }
#comparison a { font-size: 12px; }
#targets tbody th { overflow-wrap: anywhere; }
#targets a { font-weight: 600; white-space: nowrap; }
#targets small { white-space: nowrap; }

main { display: flex; flex-direction: column; background: var(--paper); border-block: 1px solid var(--rule); }
#legend { display: flex; flex-wrap: wrap; gap: 0 16px; padding: 6px 20px; font-size: 13px; border-bottom: 1px solid var(--rule); }
#legend label { display: flex; align-items: center; gap: 6px; min-height: 30px; cursor: pointer; }
#legend input { margin: 0; accent-color: var(--muted); }
#view { position: relative; min-height: 0; }
#still, #still > svg { display: block; width: 100%; height: 100%; }
#still { padding: 8px; }
${switchedOff.join(',\n')} { display: none; }

#map { height: 100%; background: var(--paper); font: inherit; z-index: 0; outline-offset: -2px; }
#map .leaflet-tile-pane { opacity: 0.6; }
#map .leaflet-bar { border: 1px solid var(--rule); border-radius: 8px; overflow: hidden; }
#map .leaflet-bar a { background: var(--page); color: var(--ink); border-color: var(--rule); }
#map .leaflet-control-attribution { background: var(--paper); color: var(--muted); font-size: 10.5px; }
#map a { color: var(--path); }
#map .leaflet-tooltip, #map .leaflet-popup-content-wrapper, #map .leaflet-popup-tip {
  background: var(--page); color: var(--ink); border: 0; box-shadow: 0 0 0 1px var(--rule), 0 3px 14px #0004;
}
#map .leaflet-tooltip::before { display: none; }
#map .leaflet-popup-content { margin: 10px 24px 10px 14px; font-size: 13px; overflow-wrap: anywhere; }
#map .leaflet-popup-content dl { display: grid; grid-template-columns: auto auto; gap: 1px 14px; margin-top: 4px; }
#map .leaflet-popup-content dl > * { white-space: nowrap; }
#map .glyph svg { position: absolute; width: 1px; height: 1px; overflow: visible; stroke-linejoin: round; }
#map .halo svg { fill: var(--ink); stroke: var(--paper); stroke-width: 3; paint-order: stroke; }
#map .arrow svg { fill: var(--path); }
#map .skipped svg { stroke: var(--fence); stroke-width: 2.5; }
#map .rally svg { fill: var(--area); }
#map .pin svg { fill: var(--caution); cursor: pointer; }
#map .pin.error svg { fill: var(--fence); }
#map .pin path, #map .rally path { pointer-events: auto; }
#map .pin text { fill: var(--paper); stroke: none; font-size: 11px; font-weight: 700; text-anchor: middle; }
#map .number svg { font-size: ${LABEL_HEIGHT}px; font-weight: 600; text-anchor: middle; dominant-baseline: central; }
.scale { padding: 0 4px; border: solid var(--ink); border-width: 0 1.5px 1.5px; font-size: 12px; white-space: nowrap;
  background: color-mix(in srgb, var(--paper) 75%, transparent); }
#tools { position: absolute; top: 10px; right: 10px; display: flex; flex-wrap: wrap; justify-content: end; gap: 6px;
  max-width: min(290px, 100% - 64px); font-size: 13px; }
#tools > * { padding: 6px 10px; background: var(--page); border: 1px solid var(--rule); border-radius: 8px; }
#offline { color: var(--warning); }

#along { padding: 8px 20px 10px; border-top: 1px solid var(--rule); }
#player { display: grid; grid-template-columns: 48px 1fr; align-items: center; margin-bottom: 4px; }
#play { grid-row: span 2; width: 38px; height: 38px; padding: 10px; border: 0; border-radius: 50%; background: var(--path); }
#play svg { display: block; fill: var(--paper); }
#play[aria-pressed='true'] .play, #play[aria-pressed='false'] .pause { display: none; }
#slider { height: 28px; margin: 0 -8px 0 0; accent-color: var(--path); cursor: pointer; }
#readout { padding-left: 8px; color: var(--muted); font-size: 12.5px; font-variant-numeric: tabular-nums;
  overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.profile > svg { display: block; width: calc(100% - 56px); height: 76px; margin: 10px 0 18px 56px; overflow: visible; }
.profile svg svg { overflow: visible; }
.profile text { fill: var(--muted); font-size: 11.5px; }
.profile line { stroke: var(--rule); }
.profile .limit line { stroke: var(--fence); stroke-dasharray: 6 4; }
.profile .limit text { fill: var(--fence); }
.profile path { vector-effect: non-scaling-stroke; stroke-linecap: round; stroke-linejoin: round; }
.profile .under { fill: currentColor; opacity: 0.1; }
.profile .height { fill: none; stroke: currentColor; stroke-width: 2; }
.profile .dots { stroke: var(--target); }
.profile #cursor { stroke: var(--ink); }
#map, #tools, #player, #cursor { display: none; }

@media screen {
  .extra, .live #still { display: none; }
  .live #map, .live #cursor { display: block; }
  .live #tools { display: flex; }
  .live #player { display: grid; }
  .live #view { height: min(58vh, 120vw); }
  .live [data-placed]:hover, .live [data-placed][aria-current] { box-shadow: inset 0 0 0 1.5px var(--path); }
  .live [data-placed], .live #targets tbody tr { cursor: pointer; }
  #targets .rows { max-height: 70vh; margin-inline: -8px; overflow: auto; contain: content; }
  #targets thead th { position: sticky; top: 0; background: var(--page); }
  #targets tr > :first-child { padding-left: 8px; }
  #targets tr > :last-child { padding-right: 8px; }
  #targets tr { scroll-margin-top: 44px; }
  .live #targets tbody tr:hover { background: var(--rule); }
  .live #targets tbody tr[aria-current] { background: color-mix(in srgb, var(--path) 20%, transparent); }
}
@media screen and (max-width: 400px) {
  table { font-size: 12px; }
  th, td { padding-left: 6px; }
  #targets thead th { font-size: 11px; }
}
@media screen and (min-width: 960px) and (min-height: 520px) {
  body { --side: clamp(420px, 32vw, 520px); }
  #panel { width: var(--side); height: 100vh; overflow-y: auto; }
  main { position: fixed; inset: 0 0 0 var(--side); border: 0; border-left: 1px solid var(--rule); }
  #view, .live #view { flex: 1; height: auto; }
  #targets .rows { max-height: none; overflow: visible; }
}
@media print {
  @page { margin: 14mm; }
  body { print-color-adjust: exact; }
  #panel > :not(main) { margin: 12px 0; }
  #figures { grid-template-columns: repeat(4, 1fr); }
  main, #legend, #along { padding-inline: 0; background: none; border: 0; }
  #legend input, #legend label:has(:not(:checked)[type]) { display: none; }
  #still { padding: 0; }
  #still > svg { height: auto; max-height: 150mm; }
  .profile, #findings li, #comparison, tr { break-inside: avoid; }
  h2 { break-after: avoid; }
  #targets table, #targets thead th, #targets small { font-size: 10.5px; }
  #targets th, #targets td { padding-block: 3px; }
  a { color: inherit; }
}
`;
