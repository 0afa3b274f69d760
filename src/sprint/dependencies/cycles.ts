// Finds the cycles of a graph. Nothing here recurses, since a chain of stories may be thousands long.

/** The groups of nodes that lead to each other, by Tarjan's algorithm. A lone node is one only if it leads to itself. */
export function findCycles<Node>(nodes: Iterable<Node>, edgesOf: (node: Node) => readonly Node[]): Set<Node>[] {
  interface Visit {
    node: Node;
    edges: readonly Node[];
    nextEdge: number;
    /** Its place in `unplaced`. */
    place: number;
    /** The lowest such place that it leads to. */
    lowest: number;
    isPlaced: boolean;
  }
  const visits = new Map<Node, Visit>();
  const path: Visit[] = [];
  const unplaced: Visit[] = [];
  const cycles: Set<Node>[] = [];
  const enter = (node: Node): void => {
    const place = unplaced.length;
    const visit = { node, edges: edgesOf(node), nextEdge: 0, place, lowest: place, isPlaced: false };
    visits.set(node, visit);
    path.push(visit);
    unplaced.push(visit);
  };

  for (const root of nodes) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.nextEdge < visit.edges.length) {
        const target = visit.edges[visit.nextEdge++];
        const seen = visits.get(target);
        if (!seen) enter(target);
        else if (!seen.isPlaced) visit.lowest = Math.min(visit.lowest, seen.place);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest < visit.place) continue;
      const group = unplaced.splice(visit.place);
      for (const member of group) member.isPlaced = true;
      if (group.length > 1 || visit.edges.includes(visit.node)) cycles.push(new Set(group.map(({ node }) => node)));
    }
  }
  return cycles;
}

/** The nodes on a shortest way from `start` back to it, beginning with `start`. */
export function shortestLoop<Node>(start: Node, edgesOf: (node: Node) => readonly Node[]): Node[] {
  const cameFrom = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    for (const target of edgesOf(node)) {
      if (!cameFrom.has(target)) cameFrom.set(target, node);
      if (target !== start) continue;
      const loop: Node[] = [];
      for (let step: Node | undefined = node; step !== undefined; step = cameFrom.get(step)) loop.push(step);
      return loop.reverse();
    }
  }
  return [];
}
