import { describe, expect, it } from 'vitest';
import { tourSvg } from '../../src/report/svg.js';
import { stadium } from './stadium.js';

describe('the picture of a tour', () => {
  it('numbers every target and gives the length and radius', () => {
    const svg = tourSvg(stadium);
    expect([...svg.matchAll(/class="label"[^>]*>(\d+)</g)].map(([, number]) => number)).toEqual(['3', '1', '2']);
    expect(svg).toContain('Tour of 3 targets');
    expect(svg).toContain('1,428 m long · turn radius 100 m');
  });

  it('draws a path of no length', () => {
    const svg = tourSvg({ ...stadium, closed: false, length: 0, segments: [], visits: [stadium.visits[0]] });
    expect(svg).toContain('Path through 1 target');
    expect(svg).not.toMatch(/NaN|Infinity/);
  });
});
