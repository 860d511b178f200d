import L from 'leaflet';

/** An element that html.ts always writes. */
export function element<E extends Element = HTMLElement>(selector: string): E {
  const found = document.querySelector<E>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** A mark that keeps its size at any zoom. `content` is SVG about the origin, and never the user's text. */
export function glyph(at: L.LatLngExpression, className: string, content: string, interactive = false): L.Marker {
  const icon = L.divIcon({ className: `glyph ${className}`, iconSize: [0, 0], html: `<svg>${content}</svg>` });
  return L.marker(at, { icon, interactive, keyboard: false });
}
