import {
  MavLinkPacketParser,
  MavLinkPacketSplitter,
  MSG_ID_MAGIC_NUMBER,
  type MavLinkData,
  type MavLinkDataConstructor,
  type MavLinkPacket,
} from 'node-mavlink';

export type Packet = MavLinkPacket;

/** The EVENT message, which node-mavlink lacks. */
export const EVENT = { id: 410, crcExtra: 160, argumentsOffset: 13 };

/** Returns a function that takes a stream of bytes in pieces of any size. */
export function packetReader(onPacket: (packet: Packet) => void): (bytes: Buffer) => void {
  const magicNumbers = { ...MSG_ID_MAGIC_NUMBER, [EVENT.id]: EVENT.crcExtra };
  const splitter = new MavLinkPacketSplitter({}, { magicNumbers });
  splitter.pipe(new MavLinkPacketParser()).on('data', onPacket);
  return (bytes) => void splitter.write(bytes);
}

/** The packet's message, if it is of that type. */
export function decode<T extends MavLinkData>(packet: Packet, type: MavLinkDataConstructor<T>): T | undefined {
  return packet.header.msgid === type.MSG_ID ? packet.protocol.data(packet.payload, type) : undefined;
}

export function message<T extends MavLinkData>(type: MavLinkDataConstructor<T>, fields: Partial<T>): T {
  return Object.assign(new type(), fields);
}
