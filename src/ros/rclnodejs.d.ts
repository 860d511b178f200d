// The part of rclnodejs that we use. Its own types are generated against an installed ROS, and the build needs none.
declare module 'rclnodejs' {
  namespace rclnodejs {
    function init(): Promise<void>;
    function shutdown(): void;
    function removeSignalHandlers(): void;
    function removeROSArgs(argv: string[]): string[];

    class QoS {
      constructor(history: number, depth: number, reliability: number, durability: number);
      static HistoryPolicy: { RMW_QOS_POLICY_HISTORY_KEEP_LAST: number };
      static ReliabilityPolicy: Record<`RMW_QOS_POLICY_RELIABILITY_${'RELIABLE' | 'BEST_EFFORT'}`, number>;
      static DurabilityPolicy: Record<`RMW_QOS_POLICY_DURABILITY_${'VOLATILE' | 'TRANSIENT_LOCAL'}`, number>;
    }

    class Parameter {
      constructor(name: string, type: number, value: unknown);
    }

    class Node {
      constructor(name: string, namespace?: string, context?: undefined, options?: NodeOptions);
      resolveTopicName(name: string): string;
      getFullyQualifiedName(): string;
      getLogger(): Record<'info' | 'warn' | 'error' | 'fatal', (message: string) => void>;
      now(): { secondsAndNanoseconds: { seconds: bigint; nanoseconds: bigint } };
      setParameter(parameter: Parameter): void;
      spin(): void;
      createPublisher(type: string, topic: string, options: { qos: QoS }): Publisher;
      createSubscription(
        type: string,
        topic: string,
        options: { qos: QoS; isRaw: true },
        callback: (bytes: Buffer) => void,
      ): void;
      createService<Request>(type: string, name: string, callback: (request: Request) => Promise<object>): void;
      createClient<Request, Response>(type: string, name: string): Client<Request, Response>;
    }

    interface NodeOptions {
      startParameterServices?: boolean;
    }

    interface Publisher {
      readonly subscriptionCount: number;
      publish(bytes: Buffer): void;
    }

    interface Client<Request, Response> {
      sendRequestAsync(request: Request, options: { timeout: number }): Promise<Response>;
    }

    const CancelResponse: { ACCEPT: number };

    class ActionServer<Goal, Feedback> {
      constructor(
        node: Node,
        type: string,
        name: string,
        execute: (goal: ServerGoalHandle<Goal, Feedback>) => Promise<object>,
        onGoal: undefined,
        onAccepted: undefined,
        onCancel: (goal: ServerGoalHandle<Goal, Feedback>) => number,
      );
    }

    interface ServerGoalHandle<Goal, Feedback> {
      readonly request: { toPlainObject(typedArrays: boolean): Goal };
      readonly isCancelRequested: boolean;
      publishFeedback(feedback: Feedback): void;
      succeed(): void;
      abort(): void;
      canceled(): void;
    }
  }

  export default rclnodejs;
}
