// A briefing asks for the same folders and layers many times: for its skill, and again for each command that it brings.
// While the read cache is on, each is read once. It is off unless a command turns it on, and a write or a lock turns
// it off again, so nothing that is read under a lock comes from it.

let caches: Map<ReadCache<unknown>, Map<string, unknown>> | undefined;

/** Turns the cache on until the result is disposed of. It is for short work that starts no program which writes. */
export function startReadCache(): Disposable {
  caches ??= new Map();
  return { [Symbol.dispose]: stopReadCache };
}

export function stopReadCache(): void {
  caches = undefined;
}

/** The results of one kind of read. Callers share them, and so must not change them. */
export class ReadCache<T> {
  get(key: string, read: () => T): T {
    if (!caches) return read();
    let results = caches.get(this) as Map<string, T> | undefined;
    if (!results) caches.set(this, results = new Map());
    return results.getOrInsertComputed(key, read);
  }
}
