import { parentPort } from 'node:worker_threads';
import type { EncoderReply } from './encoder.js';
import { encodeOutputs, type Outputs } from './outputs.js';

parentPort?.on('message', (outputs: Outputs) => {
  try {
    const encoded = encodeOutputs(outputs);
    const buffers = Object.values(encoded).map((bytes) => bytes.buffer as ArrayBuffer);
    parentPort?.postMessage({ encoded } satisfies EncoderReply, buffers);
  } catch (error) {
    parentPort?.postMessage({ error: error as Error } satisfies EncoderReply);
  }
});
