/**
 * Remembers what was made for the latest keys, and forgets it all when full. A WeakMap would do as well, but with
 * millions of short-lived keys it costs more in garbage collection than it saves.
 */
export class Memo<K, V> {
  private readonly values = new Map<K, V>();

  constructor(private readonly capacity: number) {}

  get(key: K): V | undefined {
    return this.values.get(key);
  }

  set(key: K, value: V): V {
    if (this.values.size >= this.capacity) this.values.clear();
    this.values.set(key, value);
    return value;
  }
}
