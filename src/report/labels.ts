import { TAU, type Point } from '../geometry/pose.js';

/** A mark to be labelled, in pixels. */
export interface Anchor extends Point {
  readonly text: string;
  /** The direction in which the label should lie, as an angle in the picture. */
  readonly side: number;
}

export interface Label extends Point {
  readonly text: string;
}

export const LABEL_HEIGHT = 12;
const DIGIT_WIDTH = 7.4;
const GAP = 8;
const CELL = 4;
/** Turns away from the preferred side, in the order tried. */
const SWINGS = [0, 1 / 2, 1 / 8, -1 / 8, 3 / 8, -3 / 8].map((turns) => turns * TAU);

function cellsOf({ x, y }: Point, halfWidth: number, halfHeight: number): number[] {
  const cells = [];
  for (let column = Math.floor((x - halfWidth) / CELL); column * CELL < x + halfWidth; column++) {
    for (let row = Math.floor((y - halfHeight) / CELL); row * CELL < y + halfHeight; row++) {
      cells.push(column * 0x10000 + row);
    }
  }
  return cells;
}

/** An evenly spread choice of at most `most`. */
export function thinned<T>(all: readonly T[], most: number): T[] {
  const every = Math.ceil(all.length / most);
  return all.filter((_, i) => i % every === 0);
}

/**
 * The centres of labels that cover no mark and no other label. One that finds no room is left out, and where there
 * are more than `room` marks only a few are labelled.
 */
export function placeLabels(anchors: readonly Anchor[], room: number): Label[] {
  const taken = new Set(anchors.flatMap((anchor) => cellsOf(anchor, 2, 2)));
  const labels: Label[] = [];
  for (const { x, y, text, side } of anchors.length <= room ? anchors : thinned(anchors, room / 5)) {
    const halfWidth = (text.length * DIGIT_WIDTH) / 2;
    const halfHeight = LABEL_HEIGHT / 2;
    for (const swing of SWINGS) {
      const cos = Math.cos(side + swing);
      const sin = Math.sin(side + swing);
      const reach = GAP + Math.abs(cos) * halfWidth + Math.abs(sin) * halfHeight;
      const label = { x: x + reach * cos, y: y + reach * sin, text };
      if (cellsOf(label, halfWidth, halfHeight - 1).some((cell) => taken.has(cell))) continue;
      for (const cell of cellsOf(label, halfWidth + 1, halfHeight)) taken.add(cell);
      labels.push(label);
      break;
    }
  }
  return labels;
}

/** 1 for a few marks, and less for so many that at full size they would hide the path. */
export function markWeight(count: number): number {
  return Math.max(0.3, Math.min(1, (60 / count) ** 0.25));
}
