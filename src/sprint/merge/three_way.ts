/**
 * Merges three versions of a list. The order is ours, unless only they have changed it. `settle` gets the three versions
 * of every item, and returns what stays of it.
 */
export function mergeLists<Item extends { id: string }, Result>(
  base: readonly Item[],
  ours: readonly Item[],
  theirs: readonly Item[],
  settle: (base: Item | undefined, ours: Item | undefined, theirs: Item | undefined) => Result[],
): Result[] {
  const [inBase, inOurs, inTheirs] = [base, ours, theirs].map((list) => new Map(list.map((item) => [item.id, item])));
  const [was, mine, other] = [base, ours, theirs].map((list) => list.map(({ id }) => id));
  const theirsLeads = isReordered(other, was) && !isReordered(mine, was);
  const order = theirsLeads ? interleave(other, mine, was) : interleave(mine, other, was);
  return order.flatMap((id) => settle(inBase.get(id), inOurs.get(id), inTheirs.get(id)));
}

function isReordered(side: readonly string[], base: readonly string[]): boolean {
  const places = new Map(base.map((id, index) => [id, index]));
  const kept = side.flatMap((id) => places.get(id) ?? []);
  return kept.some((place, index) => place < kept[index - 1]);
}

/** The ids of `lead` in order. An id that only `other` has goes after the one that it follows there. */
function interleave(lead: readonly string[], other: readonly string[], base: readonly string[]): string[] {
  const [inLead, known] = [new Set(lead), new Set([...other, ...base])];
  const leading: string[] = [];
  const following = new Map<string, string[]>();
  let run = leading;
  for (const id of other) {
    if (inLead.has(id)) following.set(id, run = []);
    else run.push(id);
  }

  // Where both sides add at one place, the lead's come first and neither run is split.
  const runs: string[][] = [];
  let waiting = leading;
  for (const id of lead) {
    if (known.has(id)) {
      runs.push(waiting);
      waiting = following.get(id) ?? [];
    }
    runs.push([id]);
  }
  return [...runs.flat(), ...waiting];
}

/** The version that stands when at most one side made a change; `null` when both did, differently. */
export function oneSided<Value>(base: Value, ours: Value, theirs: Value): Value | null {
  return ours === theirs || theirs === base ? ours : ours === base ? theirs : null;
}
