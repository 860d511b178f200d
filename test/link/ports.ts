import { createSocket } from 'node:dgram';
import { once } from 'node:events';

/** A UDP socket on a loopback port of the system's choosing. */
export async function boundSocket() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return { socket, port: socket.address().port };
}

export async function freePort() {
  const { socket, port } = await boundSocket();
  await new Promise<void>((resolve) => socket.close(resolve));
  return port;
}
