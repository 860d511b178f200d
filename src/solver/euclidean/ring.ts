/** A cyclic order that changes by 2-exchanges, which can be taken back. */
export class Ring {
  private readonly position: Int32Array;
  private readonly journal: number[] = [];

  constructor(readonly order: Int32Array) {
    this.position = new Int32Array(order.length);
    order.forEach((node, i) => (this.position[node] = i));
  }

  /** The node `steps` on from `node`, or back for a negative count. */
  step(node: number, steps: number): number {
    const n = this.order.length;
    const i = this.position[node] + steps;
    return this.order[i < 0 ? i + n : i >= n ? i - n : i];
  }

  /** Whether a walk from `from` to `to` in `direction` (1 or −1) meets `node`, ends included. */
  between(from: number, node: number, to: number, direction: number): boolean {
    const a = this.position[direction > 0 ? from : to];
    const b = this.position[node];
    const c = this.position[direction > 0 ? to : from];
    return a <= c ? a <= b && b <= c : b >= a || b <= c;
  }

  /** Replaces the edges a–b and c–d, which point the same way round, with a–c and b–d. */
  exchange(a: number, b: number, c: number, d: number): void {
    const n = this.order.length;
    const forwards = this.step(a, 1) === b;
    let i = this.position[forwards ? b : a];
    let j = this.position[forwards ? c : d];
    if (2 * ((j - i + n) % n) > n) [i, j] = [(j + 1) % n, (i + n - 1) % n];
    this.reverse(i, j);
    this.journal.push(i, j);
  }

  keep(): void {
    this.journal.length = 0;
  }

  /** The order as it stood at the last `keep`. */
  kept(): number[] {
    const copy = new Ring(this.order.slice());
    copy.journal.push(...this.journal);
    copy.undo();
    return [...copy.order];
  }

  /** Takes back every exchange since the last `keep`. */
  undo(): void {
    for (let k = this.journal.length - 2; k >= 0; k -= 2) this.reverse(this.journal[k], this.journal[k + 1]);
    this.keep();
  }

  private reverse(i: number, j: number): void {
    const { order, position } = this;
    const n = order.length;
    for (let swaps = (((j - i + n) % n) + 1) >> 1; swaps > 0; swaps--) {
      const a = order[i];
      const b = order[j];
      order[(position[b] = i)] = b;
      order[(position[a] = j)] = a;
      if (++i === n) i = 0;
      if (--j < 0) j = n - 1;
    }
  }
}
