import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createConnection, isIPv6 } from 'node:net';
import type { Address, NetworkAddress, SerialAddress } from './address.js';

export type Send = (bytes: Buffer) => void;

export interface TransportEvents {
  /** `reply` reaches the sender of the bytes, and is the same function for as long as the sender is the same. */
  readonly onBytes: (bytes: Buffer, reply: Send) => void;
  readonly onError: (error: Error) => void;
}

/** Carries bytes, and knows nothing of MAVLink. */
export interface Transport {
  /** Reaches every peer that is known. */
  readonly broadcast: Send;
  readonly close: () => Promise<void>;
}

export function openTransport(address: Address, events: TransportEvents, signal: AbortSignal): Promise<Transport> {
  if (address.kind === 'serial') return openSerial(address, events);
  return (address.kind === 'tcp' ? openTcp : openUdp)(address, events, signal);
}

async function openUdp(address: NetworkAddress, events: TransportEvents, signal: AbortSignal): Promise<Transport> {
  const { kind, host, port } = address;
  const socket = createSocket({ type: isIPv6(host) ? 'udp6' : 'udp4', signal });
  if (kind === 'udpin') socket.bind(port, host);
  else socket.connect(port, host);
  await once(socket, kind === 'udpin' ? 'listening' : 'connect', { signal });

  // A datagram that cannot be delivered is a lost one: the other side may be about to start.
  const lost = (): void => {};
  socket.on('error', lost);
  const peers = new Map<string, Send>();
  if (kind === 'udpout') peers.set('', (bytes) => socket.send(bytes, lost));
  socket.on('message', (bytes, from) => {
    const key = kind === 'udpout' ? '' : `${from.address} ${from.port}`;
    const reply = peers.get(key) ?? ((answer) => socket.send(answer, from.port, from.address, lost));
    peers.set(key, reply);
    events.onBytes(bytes, reply);
  });
  return {
    broadcast: (bytes) => peers.forEach((send) => send(bytes)),
    close: () => new Promise((resolve) => setImmediate(() => socket.close(resolve))),
  };
}

async function openTcp(address: NetworkAddress, events: TransportEvents, signal: AbortSignal): Promise<Transport> {
  const socket = createConnection({ host: address.host, port: address.port, noDelay: true, signal });
  await once(socket, 'connect');
  const send: Send = (bytes) => void socket.write(bytes);
  socket.on('data', (bytes) => events.onBytes(bytes, send));
  socket.on('error', events.onError);
  socket.on('end', () => events.onError(new Error('the other side closed the connection')));
  return { broadcast: send, close: async () => void socket.destroy() };
}

async function openSerial({ device, baudRate }: SerialAddress, events: TransportEvents): Promise<Transport> {
  const { SerialPort } = await import('serialport');
  const port = new SerialPort({ path: device, baudRate });
  await once(port, 'open');
  const send: Send = (bytes) => void port.write(bytes);
  port.on('data', (bytes: Buffer) => events.onBytes(bytes, send));
  port.on('error', events.onError);
  port.on('close', () => events.onError(new Error('the device was unplugged')));
  return { broadcast: send, close: () => new Promise((resolve) => port.drain(() => port.close(() => resolve()))) };
}
