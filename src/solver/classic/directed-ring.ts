/** A directed tour of the nodes 0 to n − 1, whose changes can be undone. */
export class DirectedRing {
  private readonly nodes: Int32Array;
  private readonly places: Int32Array;
  private readonly spare: Int32Array;
  /** Three nodes for each exchange. */
  private readonly journal: number[] = [];

  constructor(tour: readonly number[]) {
    this.nodes = Int32Array.from(tour);
    this.places = new Int32Array(tour.length);
    this.spare = new Int32Array(tour.length);
    tour.forEach((node, place) => (this.places[node] = place));
  }

  next(node: number): number {
    const place = this.places[node] + 1;
    return this.nodes[place < this.nodes.length ? place : 0];
  }

  previous(node: number): number {
    return this.nodes[(this.places[node] || this.nodes.length) - 1];
  }

  /** Whether the three differ, and b comes first on the way from a to c. */
  isBetween(a: number, b: number, c: number): boolean {
    const toB = this.steps(a, b);
    return toB > 0 && toB < this.steps(a, c);
  }

  /** With b between a and c: a goes on to the node after b, b to the one after c, and c to the one after a. */
  exchange(a: number, b: number, c: number): void {
    this.journal.push(a, b, c);
    this.swapShortest(a, b, c);
  }

  /** Stands for the tour as it is now, until `forget`. */
  get checkpoint(): number {
    return this.journal.length;
  }

  /** The nodes that have been given another arc. */
  changedSince(checkpoint: number): number[] {
    return this.journal.slice(checkpoint);
  }

  undoTo(checkpoint: number): void {
    const { journal } = this;
    for (let i = journal.length - 3; i >= checkpoint; i -= 3)
      this.swapShortest(journal[i], journal[i + 2], journal[i + 1]);
    journal.length = checkpoint;
  }

  /** Makes the present tour that of checkpoint 0. */
  forget(): void {
    this.journal.length = 0;
  }

  toArray(): number[] {
    return [...this.nodes];
  }

  private steps(from: number, to: number): number {
    const steps = this.places[to] - this.places[from];
    return steps < 0 ? steps + this.nodes.length : steps;
  }

  /** Of the three stretches between the nodes, swapping any two makes the same tour. */
  private swapShortest(a: number, b: number, c: number): void {
    const ab = this.steps(a, b);
    const bc = this.steps(b, c);
    const ca = this.steps(c, a);
    if (ca >= ab && ca >= bc) this.swap(a, ab, bc);
    else if (ab >= bc) this.swap(b, bc, ca);
    else this.swap(c, ca, ab);
  }

  /** Swaps the `first` nodes after a node with the `second` after those. */
  private swap(after: number, first: number, second: number): void {
    const { nodes, places, spare } = this;
    const n = nodes.length;
    const begin = places[after] + 1;
    for (let i = 0, place = begin; i < first + second; i++, place++) {
      spare[i < first ? i + second : i - first] = nodes[place < n ? place : place - n];
    }
    for (let i = 0; i < first + second; i++) {
      const place = begin + i < n ? begin + i : begin + i - n;
      nodes[place] = spare[i];
      places[spare[i]] = place;
    }
  }
}
