import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ErrorCode } from '../../src/errors.js';
import { parseAddress } from '../../src/link/address.js';
import { uploadMission } from '../../src/link/upload.js';
import { describePython, python } from '../support/python.js';
import { missionOf, patientSettings as settings, positions } from './missions.js';
import { boundSocket, freePort } from './ports.js';
import { SimulatedVehicle } from './simulated-vehicle.js';

const mission = missionOf('ardupilot', 30);

function newVehicle() {
  const vehicle = new SimulatedVehicle();
  onTestFinished(() => vehicle.stop());
  return vehicle;
}

async function serveTcp(onSocket: (socket: Socket) => void) {
  const server = createServer({ noDelay: true }, (socket) => onSocket(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

describe('an address', () => {
  it.each([
    ['udpin://:14550', { kind: 'udpin', host: '127.0.0.1', port: 14550 }],
    ['udpin://14550', { kind: 'udpin', host: '127.0.0.1', port: 14550 }],
    ['udpin://0.0.0.0:14550', { kind: 'udpin', host: '0.0.0.0', port: 14550 }],
    ['udpout://[::1]:14580', { kind: 'udpout', host: '::1', port: 14580 }],
    ['TCP://localhost:5760', { kind: 'tcp', host: 'localhost', port: 5760 }],
    ['serial:///dev/ttyUSB0:115200', { kind: 'serial', device: '/dev/ttyUSB0', baudRate: 115200 }],
    ['serial://COM3', { kind: 'serial', device: 'COM3', baudRate: 57600 }],
  ])('%s is read', (url, address) => expect(parseAddress(url)).toEqual(address));

  it.each(['', 'udp://:14550', 'tcp://localhost', 'udpin://:70000', 'serial://', 'serial://COM3:0'])(
    '"%s" is refused with the forms that would do',
    (url) => expect(() => parseAddress(url)).toThrow(/udpin:.*udpout:.*tcp:.*serial:/),
  );
});

describe('a link', () => {
  it('listens for a vehicle that sends to it, and frees the port afterwards', async () => {
    const [vehicle, port, { socket }] = [newVehicle(), await freePort(), await boundSocket()];
    onTestFinished(() => void socket.close());
    vehicle.write = (bytes) => socket.send(bytes, port, '127.0.0.1');
    socket.on('message', vehicle.read);
    await uploadMission(missionOf('ardupilot', 3), `udpin://:${port}`, settings);
    await uploadMission(mission, `udpin://:${port}`, settings);
    expect(positions(vehicle.mission)).toEqual(positions(mission.items));
  });

  it('works over TCP, with packets split and text between them', async () => {
    const vehicle = newVehicle();
    const url = await serveTcp((socket) => {
      vehicle.write = (bytes) =>
        ['Init ArduPlane\n', bytes.subarray(0, 7), bytes.subarray(7)].map((b) => socket.write(b));
      socket.on('data', vehicle.read);
    });
    await uploadMission(mission, url, settings);
    expect(positions(vehicle.mission)).toEqual(positions(mission.items));
  });

  it('reports a TCP connection that the other side closes', async () => {
    const url = await serveTcp((socket) => socket.resume().end());
    await expect(uploadMission(mission, url, settings)).rejects.toThrow(/closed the connection.*unchanged/);
  });

  it('reports silence, and a port that is taken', async () => {
    const { socket, port } = await boundSocket();
    onTestFinished(() => void socket.close());
    await expect(uploadMission(mission, `udpout://:${port}`, { ...settings, linkTimeout: 0.3 })).rejects.toMatchObject({
      code: ErrorCode.Link,
      message: expect.stringMatching(/No heartbeat.*0.3 s.*unchanged/),
    });
    await expect(uploadMission(mission, `udpin://:${port}`, settings)).rejects.toThrow('has that port');
  });

  it('reports a serial device that is not there', async () => {
    const device = fileURLToPath(new URL('no-such-device', import.meta.url));
    await expect(uploadMission(mission, `serial://${device}:57600`, settings)).rejects.toThrow(/No such file/);
  });
});

describePython('a serial link', () => {
  it('carries a mission through a pseudo-terminal', async () => {
    const vehicle = newVehicle();
    const bridge = spawn(python, [fileURLToPath(new URL('pty_bridge.py', import.meta.url))]);
    onTestFinished(() => void bridge.kill());
    const device = String(await once(bridge.stderr, 'data')).trim();
    vehicle.write = (bytes) => bridge.stdin.write(bytes, () => {});
    bridge.stdin.on('error', () => {});
    bridge.stdout.on('data', vehicle.read);
    await uploadMission(mission, `serial://${device}:57600`, settings);
    expect(positions(vehicle.mission)).toEqual(positions(mission.items));
  });
});
