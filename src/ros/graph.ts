import rclnodejs from 'rclnodejs';
import { Subject, type Observable } from 'rxjs';
import { decode, encode } from './messages/cdr.js';
import type { Messages, MessageType, Time } from './messages/types.js';

export type Node = rclnodejs.Node;

/** All but `sensor` are reliable. `latest` and `latched` keep only the last message. */
type Delivery = 'stream' | 'latest' | 'latched' | 'sensor';

export interface Publisher<Message> {
  /** Takes the message encoded too. */
  publish(message: Message | Uint8Array): void;
  hasSubscribers(): boolean;
}

function qos(delivery: Delivery): rclnodejs.QoS {
  const { HistoryPolicy, ReliabilityPolicy, DurabilityPolicy } = rclnodejs.QoS;
  return new rclnodejs.QoS(
    HistoryPolicy.RMW_QOS_POLICY_HISTORY_KEEP_LAST,
    delivery === 'stream' || delivery === 'sensor' ? 100 : 1,
    ReliabilityPolicy[`RMW_QOS_POLICY_RELIABILITY_${delivery === 'sensor' ? 'BEST_EFFORT' : 'RELIABLE'}`],
    DurabilityPolicy[`RMW_QOS_POLICY_DURABILITY_${delivery === 'latched' ? 'TRANSIENT_LOCAL' : 'VOLATILE'}`],
  );
}

const fullName = (type: MessageType): string => type.replace('/', '/msg/');

export function advertise<T extends MessageType>(
  node: Node,
  type: T,
  topic: string,
  delivery: Delivery,
): Publisher<Messages[T]> {
  const publisher = node.createPublisher(fullName(type), topic, { qos: qos(delivery) });
  return {
    publish(message) {
      const bytes = message instanceof Uint8Array ? message : encode(type, message);
      publisher.publish(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
    },
    hasSubscribers: () => publisher.subscriptionCount > 0,
  };
}

export function subscribe<T extends MessageType>(
  node: Node,
  type: T,
  topic: string,
  delivery: Delivery,
): Observable<Messages[T]> {
  const messages = new Subject<Messages[T]>();
  node.createSubscription(fullName(type), topic, { qos: qos(delivery), isRaw: true }, (bytes) => {
    try {
      messages.next(decode(type, bytes));
    } catch (error) {
      // A throw that reached rclnodejs would abort the process.
      node.getLogger().error(`A message on ${topic} is not a ${type} as installed here: ${error}`);
    }
  });
  return messages;
}

/** Calling `answer` from an async function keeps a throw from aborting the process. */
export function serve<Request>(node: Node, type: string, name: string, answer: (request: Request) => object): void {
  node.createService(type, name, async (request: Request) => answer(request));
}

export function now(node: Node): Time {
  const { seconds, nanoseconds } = node.now().secondsAndNanoseconds;
  return { sec: Number(seconds), nanosec: Number(nanoseconds) };
}
