import type { RemoteInfo } from 'node:dgram';
import { boundSocket } from './ports.js';

export interface Faults {
  /** Shares of the packets, in each direction. */
  loss?: number;
  duplicates?: number;
  /** Each packet takes `delayMs` and up to `jitterMs` more, so packets can overtake each other. */
  delayMs?: number;
  jitterMs?: number;
  seed?: number;
}

/** A bad link on loopback, in front of a UDP port. Its faults can be changed while it runs. */
export async function radio(vehiclePort: number, faults: Faults) {
  let state = faults.seed ?? 1;
  const random = () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
  const { socket } = await boundSocket();
  let ground: RemoteInfo | undefined;
  let open = true;
  socket.on('message', (bytes, from) => {
    const { loss = 0, duplicates = 0, delayMs = 0, jitterMs = 0 } = faults;
    if (from.port !== vehiclePort) ground = from;
    const port = from.port === vehiclePort ? ground?.port : vehiclePort;
    const copies = random() < loss ? 0 : random() < duplicates ? 2 : 1;
    for (let copy = 0; copy < copies; copy++) {
      setTimeout(() => open && port && socket.send(bytes, port, '127.0.0.1'), delayMs + random() * jitterMs);
    }
  });
  const close = () => {
    open = false;
    socket.close();
  };
  return { url: `udpout://127.0.0.1:${socket.address().port}`, faults, close };
}
