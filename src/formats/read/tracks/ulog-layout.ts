// A ULog describes its own topics, and a field's place in one differs between versions of PX4.
import { fieldSize, parseBasicFieldValue, type Field, type MessageDefinition } from '@foxglove/ulog';

/** A field's value by its path, such as `current.lat`. A switch is 0 or 1, and a field that the topic lacks is NaN. */
export type Fields = (path: string) => number;

export interface Topic {
  readonly name: string;
  /** In bytes. A message may leave off the padding at its end. */
  readonly shortest: number;
  readonly longest: number;
  readonly decode: (message: Buffer) => Fields;
}

export const valueOf = (field: Field, bytes: Buffer, offset: number): number =>
  Number(parseBasicFieldValue(field, new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset));

/** Undefined where the topic, or a type inside it, is not defined. */
export function topicOf(name: string, definitions: Map<string, MessageDefinition>): Topic | undefined {
  const sizeOf = (field: Field): number => fieldSize(field, definitions) * (field.arrayLength ?? 1);
  const lengthOf = (fields: readonly Field[]): number => fields.reduce((sum, field) => sum + sizeOf(field), 0);

  function valueAt(type: string, [first, ...rest]: readonly string[], message: Buffer, start: number): number {
    const fields = definitions.get(type)?.fields ?? [];
    const index = fields.findIndex((field) => field.name === first);
    if (index < 0) return NaN;
    const [field, offset] = [fields[index], start + lengthOf(fields.slice(0, index))];
    if (field.isComplex) return valueAt(field.type, rest, message, offset);
    return offset + sizeOf(field) <= message.length ? valueOf(field, message, offset) : NaN;
  }

  const fields = definitions.get(name)?.fields;
  if (!fields) return undefined;
  const unpadded = fields.slice(0, fields.findLastIndex((field) => !field.name.startsWith('_padding')) + 1);
  try {
    const [shortest, longest] = [lengthOf(unpadded), lengthOf(fields)];
    return { name, shortest, longest, decode: (message) => (path) => valueAt(name, path.split('.'), message, 0) };
  } catch {
    // `fieldSize` throws on a type that is missing, or that holds itself.
    return undefined;
  }
}
