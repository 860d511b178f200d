/** A seeded generator (Marsaglia's xorshift128). Everything random in the solver draws from one that is passed in. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Different streams of one seed are unrelated. */
  constructor(seed: number, stream = 0) {
    // The constants are arbitrary, with well-mixed bits, and keep the state from being all zero. The first draws are
    // thrown away, with a multiplication between them, because xorshift alone is slow to tell near seeds apart.
    this.state.set([seed | 0, (seed / 2 ** 32) ^ 0x9e3779b9, Math.imul(stream + 1, 0x85ebca6b), 0x2545f491]);
    for (let i = 0; i < 24; i++) {
      this.next();
      this.state[0] = Math.imul(this.state[0], 0x2c1b3c6d);
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const s = this.state;
    const t = s[0] ^ (s[0] << 11);
    s[0] = s[1];
    s[1] = s[2];
    s[2] = s[3];
    s[3] ^= (s[3] >>> 19) ^ t ^ (t >>> 8);
    return (s[3] >>> 2) / 2 ** 30;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return (this.next() * count) | 0;
  }
}
