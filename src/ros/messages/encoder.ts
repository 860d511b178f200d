import { Worker } from 'node:worker_threads';
import type { EncodedOutputs, Outputs } from './outputs.js';

export type EncoderReply = { readonly encoded: EncodedOutputs } | { readonly error: Error };

/** Encodes outputs on a thread that stays, so that neither a long path nor a thread's start holds the node up. */
export class Encoder {
  private worker?: Worker = this.start();
  /** The thread answers in order. */
  private readonly waiting: ((reply: EncoderReply) => void)[] = [];

  async encode(outputs: Outputs): Promise<EncodedOutputs> {
    (this.worker ??= this.start()).postMessage(outputs);
    const reply = await new Promise<EncoderReply>((resolve) => this.waiting.push(resolve));
    if ('error' in reply) throw reply.error;
    return reply.encoded;
  }

  private start(): Worker {
    let error = new Error('The encoding thread ended.');
    return new Worker(new URL('./encoder-worker.js', import.meta.url))
      .on('message', (reply: EncoderReply) => this.waiting.shift()?.(reply))
      .on('error', (cause) => (error = cause))
      .on('exit', () => {
        this.worker = undefined;
        for (const answer of this.waiting.splice(0)) answer({ error });
      });
  }
}
