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
  predicted: '#d97706',
  plain: '#7c8799',
  flown: '#b5259c',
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
};

export const FONT = "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";
