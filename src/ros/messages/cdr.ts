import { parse } from '@foxglove/rosmsg';
import { MessageReader, MessageWriter } from '@foxglove/rosmsg2-serialization';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Messages, MessageType } from './types.js';

// Topics are converted here, on any thread: rclnodejs would hold the main one for seconds over a long path.

type Definitions = ReturnType<typeof parse>;

const known = new Map<string, Definitions>();

/** The definition of a type as the sourced ROS has it, followed by those of the types within it. */
function definitionsOf(type: string): Definitions {
  const cached = known.get(type);
  if (cached) return cached;

  const [packageName, name] = type.split('/');
  const file = (process.env.AMENT_PREFIX_PATH ?? '')
    .split(delimiter)
    .map((prefix) => join(prefix, 'share', packageName, 'msg', `${name}.msg`))
    .find(existsSync);
  if (!file) throw new Error(`The message ${type} is not installed. Is the workspace sourced?`);

  const [{ definitions }] = parse(readFileSync(file, 'utf8'), { ros2: true, skipTypeFixup: true });
  const inner = definitions.filter((field) => field.isComplex);
  for (const field of inner) if (!field.type.includes('/')) field.type = `${packageName}/${field.type}`;
  const all = [{ name: type, definitions }, ...inner.flatMap((field) => definitionsOf(field.type))];
  known.set(type, all);
  return all;
}

/** The writer allows a string one byte for each UTF-16 unit. Padding makes room for its UTF-8, and is cut off. */
function padStrings(value: unknown): unknown {
  if (typeof value === 'string') return value.padEnd(Buffer.byteLength(value));
  if (Array.isArray(value)) return value.map(padStrings);
  if (typeof value !== 'object' || value === null) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = padStrings(copy[key]);
  return copy;
}

/** Fields that are left out get their defaults. */
export function encode<T extends MessageType>(type: T, message: Messages[T]): Uint8Array {
  return new MessageWriter(definitionsOf(type)).writeMessage(padStrings(message));
}

export function decode<T extends MessageType>(type: T, bytes: Uint8Array): Messages[T] {
  return new MessageReader(definitionsOf(type)).readMessage<Messages[T]>(bytes);
}
