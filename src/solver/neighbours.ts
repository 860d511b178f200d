import Delaunator from 'delaunator';
import Flatbush from 'flatbush';
import { distance, type Point } from '../geometry/pose.js';

/** Bounds a list: the centre of a ring of points is a Delaunay neighbour of them all. */
const MOST_ADDED = 8;

/**
 * For each point, nearest first: its `count` nearest points, and its Delaunay neighbours, which reach across the
 * gaps between clusters.
 */
export function neighbourLists(points: readonly Point[], count: number): number[][] {
  if (points.length === 0) return [];
  const index = new Flatbush(points.length, 8);
  for (const { x, y } of points) index.add(x, y);
  index.finish();
  const lists = points.map(({ x, y }, i) => index.neighbors(x, y, count + 1).filter((j) => j !== i));

  const { triangles } = new Delaunator(Float64Array.from(points.flatMap(({ x, y }) => [x, y])));
  const join = (a: number, b: number): void => {
    if (lists[a].length < count + MOST_ADDED && !lists[a].includes(b)) lists[a].push(b);
  };
  triangles.forEach((a, corner) => {
    const b = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    join(a, b);
    join(b, a);
  });
  return lists.map((list, i) =>
    list.length > count ? list.sort((a, b) => distance(points[i], points[a]) - distance(points[i], points[b])) : list,
  );
}
