import { describe, expect, it } from 'vitest';
import { requestFromList, requestFromPoses } from '../../src/ros/messages/read-request.js';
import { listFromRequest } from '../../src/ros/messages/write-request.js';
import { EVERYTHING } from './everything.js';

const here = { latitude: 47, longitude: 8 };

describe('a request as a message', () => {
  it('loses nothing on the way there and back', () => {
    expect(requestFromList(listFromRequest(EVERYTHING, 'id'))).toEqual(EVERYTHING);
  });

  it('keeps a course, a radius and a height of 0', () => {
    const waypoint = { x: 0, y: 0, course: [0], radius: [0], altitude: 0, altitude_frame: 'sea' };
    expect(requestFromList({ waypoints: [waypoint] }).targets).toEqual([
      { x: 0, y: 0, course: 0, radius: 0, altitude: 0, altitudeFrame: 'sea', source: 'waypoints[0]' },
    ]);
  });

  it("converts home's height over the ellipsoid", () => {
    // NGA's test point for EGM96: the geoid lies 31.628 m below the ellipsoid.
    const home = { latitude: 38.628155, longitude: -90.220845, altitude: 100, altitude_frame: 'ellipsoid' };
    expect(requestFromList({ waypoints: [here], home: [home] }).home!.altitude).toBeCloseTo(131.6, 0);
  });

  it.each([
    [{ waypoints: [{ ...here, altitude: 120 }] }, /waypoints\[0\] has altitude 120.*home, sea, terrain, ellipsoid/],
    [{ waypoints: [{ ...here, altitude_frame: 'agl' }] }, /"agl"/],
    [{ waypoints: [here, { x: 5, y: 6 }] }, /waypoints\[1\] has x 5 and y 6/],
    [{ waypoints: [{ x: 1 }], fence: [{ inclusion: true, corners: [here], radius: 5 }] }, /fence\[0\].corners\[0\]/],
    [{ waypoints: [here], fence: [{ inclusion: true, corners: [here, here] }] }, /fence\[0\] has 2 corners/],
    [{ waypoints: [{ x: 1 }], home: [{ x: 0, y: 0 }] }, /home is at 0, 0. It takes a latitude and longitude/],
    [{ waypoints: [{ x: 1 }], home: [{ x: 5, y: 6 }] }, /home has x 5 and y 6. It takes a latitude and longitude/],
    [{ waypoints: [here], start: [here] }, /start needs a course/],
    [{ waypoints: [here], home: [{ ...here, altitude: 5, altitude_frame: 'home' }] }, /takes sea or ellipsoid/],
    [{ waypoints: [{ ...here, line_end: [{ ...here, altitude: 5, altitude_frame: 'sea' }] }] }, /both ends/],
  ])('refuses %j', (list, reason) => {
    expect(() => requestFromList(list)).toThrow(reason);
  });

  it('takes a command with no params as ROS would send it, with zeros', () => {
    const [{ actions }] = requestFromList({ waypoints: [{ ...here, actions: [{ command: 203, frame: 2 }] }] }).targets;
    expect(actions).toEqual([{ command: 203, frame: 2, params: [0, 0, 0, 0, 0, 0, 0] }]);
  });

  it('gives poses heights unless all are 0', () => {
    const poses = (...heights: number[]) =>
      heights.map((z) => ({ position: { x: 1, y: 2, z }, orientation: { x: 0, y: 0, z: 0, w: 1 } }));
    expect(requestFromPoses(poses(0, 0), 'sea').targets[0]).not.toHaveProperty('altitude');
    expect(requestFromPoses(poses(0, 30), 'sea').targets[0]).toMatchObject({ altitude: 0, altitudeFrame: 'sea' });
  });
});
