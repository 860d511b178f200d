/** Tile servers that the reader may turn on. OpenStreetMap's own wants a Referer, which a local file cannot send. */
export const BACKGROUNDS = [
  {
    name: 'Satellite (online)',
    url: 'https://server.arcgisonline.com/ArcGIS/rest/services/World_Imagery/MapServer/tile/{z}/{y}/{x}',
    maxNativeZoom: 18,
    attribution: 'Imagery © Esri, Maxar, Earthstar Geographics',
  },
  {
    name: 'Topographic (online)',
    url: 'https://a.tile.opentopomap.org/{z}/{x}/{y}.png',
    maxNativeZoom: 17,
    attribution:
      '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors, SRTM · style © OpenTopoMap (CC BY-SA)',
  },
];
