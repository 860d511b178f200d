import type { RemoteInfo } from 'node:dgram';
import { faultyChannel, type Faults } from './faults.js';
import { boundSocket } from './ports.js';

/** A bad link on loopback and on the real clock, in front of the UDP port of another program. */
export async function radio(vehiclePort: number, faults: Faults) {
  const carry = faultyChannel(faults);
  const { socket } = await boundSocket();
  let ground: RemoteInfo | undefined;
  let open = true;
  socket.on('message', (bytes, from) => {
    if (from.port !== vehiclePort) ground = from;
    const port = from.port === vehiclePort ? ground?.port : vehiclePort;
    carry(() => open && port && socket.send(bytes, port, '127.0.0.1'));
  });
  const close = () => {
    open = false;
    socket.close();
  };
  return { url: `udpout://127.0.0.1:${socket.address().port}`, close };
}
