export interface Faults {
  /** Shares of the packets, in each direction. */
  loss?: number;
  duplicates?: number;
  /** Each packet takes `delayMs` and up to `jitterMs` more, so packets can overtake each other. */
  delayMs?: number;
  jitterMs?: number;
  seed?: number;
}

/** A poor radio, whose packets also arrive twice and out of order. */
export const LOSSY = { loss: 0.3, duplicates: 0.15, delayMs: 2, jitterMs: 6 };

/**
 * Returns a function that decides one packet's fate: it calls `deliver` later, twice or never. The faults are read anew
 * for each packet, so a test can change them on the way.
 */
export function faultyChannel(faults: Faults) {
  let state = faults.seed ?? 1;
  const random = () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
  return (deliver: () => void) => {
    const { loss = 0, duplicates = 0, delayMs = 0, jitterMs = 0 } = faults;
    const copies = random() < loss ? 0 : random() < duplicates ? 2 : 1;
    for (let copy = 0; copy < copies; copy++) setTimeout(deliver, delayMs + random() * jitterMs);
  };
}
