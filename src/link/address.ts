import { badInput } from '../errors.js';

export interface NetworkAddress {
  readonly kind: 'udpin' | 'udpout' | 'tcp';
  readonly host: string;
  readonly port: number;
}

export interface SerialAddress {
  readonly kind: 'serial';
  readonly device: string;
  readonly baudRate: number;
}

export type Address = NetworkAddress | SerialAddress;

const LOOPBACK = '127.0.0.1';
const RADIO_BAUD_RATE = 57600;

/** A host that is left out is loopback, so that nothing listens to the network unless it is told to. */
export function parseAddress(url: string): Address {
  const serial = /^serial:\/\/([^:].*?)(?::(\d+))?$/i.exec(url);
  const baudRate = Number(serial?.[2] ?? RADIO_BAUD_RATE);
  if (serial && baudRate > 0) return { kind: 'serial', device: serial[1], baudRate };

  const network = /^(udpin|udpout|tcp):\/\/(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d+)$/i.exec(url);
  const port = Number(network?.[4]);
  if (network && port >= 1 && port <= 65535) {
    return {
      kind: network[1].toLowerCase() as NetworkAddress['kind'],
      host: network[2] || network[3] || LOOPBACK,
      port,
    };
  }
  throw badInput(
    `"${url}" is not a link. Give udpin://[HOST]:PORT to listen, udpout://HOST:PORT, tcp://HOST:PORT ` +
      'or serial://DEVICE:BAUD, with a port from 1 to 65535.',
  );
}
