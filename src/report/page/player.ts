import type L from 'leaflet';
import { heightAt } from '../../earth/profile.js';
import { figure, lengthText } from '../figures.js';
import type { MapData } from '../map-data.js';
import { GLYPHS } from '../pens.js';
import { poseAt } from './along.js';
import { element, glyph } from './elements.js';

/** Turn radii flown in a second of play: about ten times life. */
const PLAY_SPEED = 3;
const LONGEST_PLAY = 600;

/** Wires up the slider that flies the aircraft. Returns a function that stops it at a distance along the path. */
export function startPlayer(map: L.Map, data: MapData): (distance: number) => void {
  const slider = element<HTMLInputElement>('#slider');
  const play = element('#play');
  const length = Number(slider.max);
  const aircraft = glyph(data.path[0], 'aircraft halo', `<path d="${GLYPHS.aircraft}"/>`);
  aircraft.setZIndexOffset(10_000).addTo(map);

  const altitudeAt = (distance: number): string[] => {
    if (data.profile.length === 0) return [];
    const { altitude, altitudeFrame } = heightAt(data.profile, distance);
    return [`${figure(altitude)} m ${data.frameNames[altitudeFrame]}`];
  };

  const show = (distance: number): void => {
    const { at, turn } = poseAt(data, distance);
    aircraft.setLatLng(at);
    element('.aircraft path').setAttribute('transform', `rotate(${turn})`);
    document.querySelector('#cursor')?.setAttribute('style', `transform: translateX(${(100 * distance) / length}%)`);
    const next = data.targets.find((target) => target.distance !== undefined && target.distance >= distance);
    const where = next ? [`${next.distance === distance ? 'at' : 'next'} target ${next.index}`] : [];
    const text = [lengthText(distance), ...where, ...altitudeAt(distance)].join(' · ');
    element('#readout').textContent = text;
    slider.setAttribute('aria-valuetext', text);
    slider.valueAsNumber = distance;
  };

  const follow = (distance: number): void => {
    show(distance);
    if (!map.getBounds().contains(aircraft.getLatLng())) map.panTo(aircraft.getLatLng(), { animate: false });
  };

  let frame = 0;
  const stop = (): void => {
    cancelAnimationFrame(frame);
    play.ariaPressed = 'false';
  };

  play.addEventListener('click', () => {
    if (play.ariaPressed === 'true') return stop();
    play.ariaPressed = 'true';
    const speed = Math.max(PLAY_SPEED * data.turnRadius, length / LONGEST_PLAY);
    const from = slider.valueAsNumber < 0.9999 * length ? slider.valueAsNumber : 0;
    const began = performance.now();
    const step = (): void => {
      const distance = Math.min(length, from + (speed * (performance.now() - began)) / 1000);
      follow(distance);
      if (distance < length) frame = requestAnimationFrame(step);
      else stop();
    };
    step();
  });
  slider.addEventListener('input', () => {
    stop();
    follow(slider.valueAsNumber);
  });

  show(0);
  return (distance) => {
    stop();
    show(distance);
  };
}
