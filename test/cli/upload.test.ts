import { common } from 'node-mavlink';
import { describe, expect, it, onTestFinished } from 'vitest';
import { positions } from '../link/missions.js';
import { boundSocket } from '../link/ports.js';
import { simulatedVehicle } from '../link/simulated-vehicle.js';
import { stock } from '../link/vehicles.js';
import { PATIENCE_SECONDS } from '../support/patience.mjs';
import { FIELD, HOME, QUICK, workspace } from './command.js';

const RING = [
  [7.97, 46.98],
  [8.04, 46.98],
  [8.04, 47.02],
  [7.97, 47.02],
  [7.97, 46.98],
];
const FILES = { 'field.csv': FIELD, 'fence.geojson': JSON.stringify({ type: 'Polygon', coordinates: [RING] }) };

const to = (url: string) => `--to ${url} --link-timeout ${PATIENCE_SECONDS}`;

async function vehicleWith(options = {}) {
  const vehicle = await simulatedVehicle(options);
  onTestFinished(vehicle.close);
  return vehicle;
}

describe('upload', () => {
  it.each(['ardupilot', 'px4'])(
    'sends each saved form of a mission for %s, and to no other autopilot',
    async (autopilot) => {
      const { run, read } = workspace(FILES);
      await run(`plan field.csv ${HOME} --autopilot ${autopilot} -o m.json -o m.plan -o m.waypoints ${QUICK}`);
      const other = await vehicleWith({ autopilot: autopilot === 'px4' ? 'ardupilot' : 'px4' });
      for (const file of ['m.json', 'm.plan', 'm.waypoints']) {
        const vehicle = await vehicleWith({ autopilot });
        const results = await Promise.all(
          [vehicle, other].map(({ url }) => run(`upload ${file} ${to(url)} --system-id 1`)),
        );
        expect(results).toMatchObject([
          { status: 0, stdout: expect.stringContaining('read back and verified') },
          { status: 2, stderr: expect.stringContaining('is made for') },
        ]);
        expect(positions(vehicle.mission)).toEqual(positions(JSON.parse(read('m.json')).mission.items));
      }
      expect(other.mission).toEqual([]);
    },
  );

  it('sends the fence only on request, and exits with 4 on a dead link', async () => {
    const { run } = workspace(FILES);
    const vehicle = await vehicleWith();
    await run(`plan field.csv ${HOME} --fence fence.geojson -o m.plan ${QUICK}`);
    expect([(await run(`upload m.plan ${to(vehicle.url)}`)).status, vehicle.fence]).toEqual([0, []]);
    expect((await run(`upload m.plan ${to(vehicle.url)} --upload-fence`)).status).toBe(0);
    expect(vehicle.fence.map(({ x, y }) => [y / 1e7, x / 1e7]).sort()).toEqual(RING.slice(1).sort());

    const { socket, port } = await boundSocket();
    onTestFinished(() => void socket.close());
    expect(await run(`upload m.plan --to udpout://127.0.0.1:${port} --link-timeout 0.3`)).toMatchObject({
      status: 4,
      stderr: expect.stringMatching(/No heartbeat.*unchanged/),
    });
  });

  it('sends no saved plan whose items no longer pass its targets', async () => {
    const { run, read } = workspace(FILES);
    await run(`plan field.csv ${HOME} -o m.json ${QUICK}`);
    const saved = JSON.parse(read('m.json'));
    // All that lies between the takeoff and RTL, 2.2 km further south.
    for (const item of saved.mission.items.slice(2, -1)) item.x -= 200_000;
    const vehicle = await vehicleWith();
    expect(await workspace({ 'm.json': JSON.stringify(saved) }).run(`upload m.json ${to(vehicle.url)}`)).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/m from target.*--accept range.*Nothing was sent/s),
    });
    expect(vehicle.mission).toEqual([]);
  });

  it('says at Ctrl-C what the vehicle holds', async () => {
    const { run, start } = workspace(FILES);
    const vehicle = await vehicleWith();
    vehicle.rewrite = (data) => (data instanceof common.MissionRequest && data.seq > 4 ? [] : [data]);
    await run(`plan field.csv ${HOME} -o m.plan ${QUICK}`);
    const { child, ended } = start(`upload m.plan ${to(vehicle.url)}`);
    await expect.poll(() => vehicle.mission.length).toBeGreaterThan(4);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('do not fly it') });
  });
});

describe('upload and check --to', () => {
  it('hold a saved plan to its own limits with the vehicle, and take flags and --accept anew', async () => {
    const { run } = workspace(FILES);
    const vehicle = await vehicleWith(stock('ardupilot', { RTL_ALTITUDE: 150 }));
    await run(`plan field.csv ${HOME} --ceiling 120 --turn-radius 40 --accept ceiling -o m.json ${QUICK}`);
    expect(await run(`check m.json ${to(vehicle.url)}`)).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/flies at 150 m/),
    });
    expect(await run(`upload m.json ${to(vehicle.url)}`)).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/150 m, above the ceiling of 120 m.*unchanged/),
    });
    expect(vehicle.mission).toEqual([]);
    const { status, stderr } = await run(
      `upload m.json ${to(vehicle.url)} --accept ceiling --fence fence.geojson --upload-fence`,
    );
    expect([status, vehicle.fence.length]).toEqual([0, 4]);
    expect(stderr).toMatch(/warning: A turn radius of 40 m is too tight[^]*warning: Accepted \(ceiling\)/);
  });
});

describe('plan --to', () => {
  it("takes from a large map the zones near the vehicle's home, which is all that places targets in x,y", async () => {
    const vehicle = await vehicleWith();
    vehicle.home = { lat: 47, lon: 8, altitude: 430 };
    // The first is 5 km from home, and the others over 100 km.
    const zones = Array.from({ length: 25 }, (_, i) => `${47.045 + i},8,100,exclusion`);
    const { stderr } = await workspace({
      'xy.csv': 'x,y\n0,500\n500,500\n500,0',
      'zones.csv': ['lat,lon,radius,role', ...zones].join('\n'),
    }).run(`plan xy.csv --fence zones.csv ${to(vehicle.url)} ${QUICK}`);
    expect(stderr).toContain('Of its 25 zones, 1 taken and 24 left out');
  });

  it("plans with the vehicle's autopilot, parameters and home, under the flags, and uploads that", async () => {
    const vehicle = await vehicleWith({ autopilot: 'px4', parameters: { FW_AIRSPD_TRIM: 18, FW_R_LIM: 40 } });
    vehicle.home = { lat: 47, lon: 8, altitude: 430 };
    const { status, stdout } = await workspace(FILES).run(
      `plan field.csv ${to(vehicle.url)} --bank-angle 45 --json ${QUICK}`,
    );
    expect(status).toBe(0);
    const { mission } = JSON.parse(stdout);
    // At 430 m the air has 96% of its density, so 18 m/s indicated is 18.4 m/s true.
    expect(mission).toMatchObject({ autopilot: 'px4', home: vehicle.home, vehicle: { airspeed: 18.4, bankAngle: 45 } });
    expect(positions(vehicle.mission)).toEqual(positions(mission.items));
  });

  it('refuses an armed vehicle before planning', async () => {
    const vehicle = await vehicleWith({ armed: true });
    const result = await workspace(FILES).run(`plan field.csv ${to(vehicle.url)} --time-limit 3600`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('--allow-armed') });
  });
});
