/** Something that keeps its identity from one version of a list to the next. */
export interface Keyed {
  id: string;
}

/**
 * Merges three versions of a list. The order is ours, with each of their additions after the item that it follows on
 * their side. `settle` gets the three versions of every item, and returns what stays of it.
 */
export function mergeLists<Item extends Keyed, Result>(
  base: readonly Item[],
  ours: readonly Item[],
  theirs: readonly Item[],
  settle: (base: Item | undefined, ours: Item | undefined, theirs: Item | undefined) => Result[],
): Result[] {
  const [inBase, inOurs, inTheirs] = [base, ours, theirs].map((list) => new Map(list.map((item) => [item.id, item])));
  const onlyTheirs = new Map<string | undefined, Item[]>([[undefined, []]]);
  let anchor: string | undefined;
  for (const item of theirs) {
    if (inOurs.has(item.id)) onlyTheirs.set(anchor = item.id, []);
    else onlyTheirs.get(anchor)!.push(item);
  }

  // Where both sides add at one place, ours come first and neither run is split.
  const runs: Item[][] = [];
  let waiting = onlyTheirs.get(undefined)!;
  for (const item of ours) {
    if (inTheirs.has(item.id) || inBase.has(item.id)) {
      runs.push(waiting);
      waiting = onlyTheirs.get(item.id) ?? [];
    }
    runs.push([item]);
  }
  return [...runs.flat(), ...waiting].flatMap(({ id }) => settle(inBase.get(id), inOurs.get(id), inTheirs.get(id)));
}

/** The version that stands when at most one side made a change; `null` when both did, differently. */
export function oneSided<Value>(base: Value, ours: Value, theirs: Value): Value | null {
  return ours === theirs || theirs === base ? ours : ours === base ? theirs : null;
}
