/** Path, predicted and flown track are blue, orange and magenta, which stay apart for colour-blind readers. */
export const LIGHT = {
  paper: '#fbfcfe',
  ink: '#16202e',
  muted: '#566376',
  rule: '#e2e7ef',
  path: '#1f66d6',
  target: '#16202e',
  area: '#0b8a72',
  fence: '#d0342c',
  predicted: '#f08c00',
  plain: '#7c8799',
  flown: '#b5259c',
  caution: '#9a5b00',
};

export type Palette = typeof LIGHT;

export const DARK: Palette = {
  paper: '#111823',
  ink: '#e9eef6',
  muted: '#9aa8bc',
  rule: '#222d3d',
  path: '#62a6ff',
  target: '#f4f7fb',
  area: '#3fd0b0',
  fence: '#ff7468',
  predicted: '#fbb040',
  plain: '#8390a3',
  flown: '#f078dc',
  caution: '#ffcd80',
};

export const FONT = "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

/** What the reader can turn on and off, in the order of the legend. */
export const LAYERS = {
  path: 'Path',
  targets: 'Targets',
  predicted: 'Predicted track',
  flown: 'Flown track',
  items: 'Mission items',
  fence: 'Fence',
  findings: 'Findings',
  rally: 'Rally points',
  plain: 'As plain waypoints',
};

export type Layer = keyof typeof LAYERS;

export interface Pen {
  readonly layer: Layer;
  readonly colour: keyof Palette;
  /** In pixels. */
  readonly width: number;
  readonly dash?: string;
  readonly opacity?: number;
  readonly fillOpacity?: number;
}

const pens = {
  inclusion: { layer: 'fence', colour: 'fence', width: 1.8, dash: '8 6' },
  exclusion: { layer: 'fence', colour: 'fence', width: 1.5, fillOpacity: 0.14 },
  disc: { layer: 'targets', colour: 'area', width: 1.2, opacity: 0.7, fillOpacity: 0.12 },
  line: { layer: 'targets', colour: 'area', width: 11, opacity: 0.25 },
  plain: { layer: 'plain', colour: 'plain', width: 1.6 },
  route: { layer: 'items', colour: 'muted', width: 1, dash: '1 4' },
  loiter: { layer: 'predicted', colour: 'predicted', width: 1.4, dash: '3 4' },
  predicted: { layer: 'predicted', colour: 'predicted', width: 5.5, opacity: 0.45 },
  path: { layer: 'path', colour: 'path', width: 2.4 },
  /** The predicted track, where there is no path for it to lie under. */
  track: { layer: 'predicted', colour: 'path', width: 2.4 },
  breach: { layer: 'findings', colour: 'fence', width: 4.5 },
  flown: { layer: 'flown', colour: 'flown', width: 1.6 },
  item: { layer: 'items', colour: 'muted', width: 1.1 },
} satisfies Record<string, Pen>;

export type PenName = keyof typeof pens;

/** How each kind of shape is drawn, in the picture, on the map and in the legend. Later ones lie on top. */
export const PENS: Readonly<Record<PenName, Pen>> = pens;

/** Outlines about the origin, in pixels. Those with a direction point along x. */
export const GLYPHS = {
  arrow: 'M7 0L-5 5L-2.5 0L-5-5Z',
  home: 'M0-9L9 0H6V7H-6V0H-9Z',
  rally: 'M0-9L8 0L0 9L-8 0Z',
  /** A label whose tip is at the place, which it so leaves in view. */
  pin: 'M0 0L-5-9H-11Q-15-9-15-13V-23Q-15-27-11-27H11Q15-27 15-23V-13Q15-9 11-9H5Z',
  skipped: 'M-5-5L5 5M5-5L-5 5',
  aircraft: 'M13 0Q12 2 5 2L2 14H-1L-1 2L-8 1.2L-10 5.5H-12L-11.5 0L-12-5.5H-10L-8-1.2L-1-2L-1-14H2L5-2Q12-2 13 0Z',
};
