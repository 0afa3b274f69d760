// Draws the dependencies as a Mermaid flowchart.

import { toPosix } from "../fs/paths.ts";
import type { Finding } from "../system/finding.ts";
import type { Readiness, StoryStanding } from "./dependencies/readiness.ts";
import { isEpic, type Target, targetName } from "./dependencies/targets.ts";
import { readStandings, type ReadyOptions } from "./ready.ts";

export interface GraphResult {
  status_file: string;
  mermaid: string;
  /** From a prerequisite to what needs it, each by its key, or as `epic-1`. */
  edges: { from: string; to: string; stated: boolean }[];
  /** The board's faults, and the cycles and unknown ids among the dependencies. */
  findings: Finding[];
}

interface Edge {
  from: Target;
  to: Target;
  stated: boolean;
}

const STYLES: Partial<Record<StoryStanding, string>> = {
  finished: "fill:#d8f3dc,stroke:#2d6a4f,color:#111",
  started: "fill:#fff3bf,stroke:#b08900,color:#111",
  ready: "fill:#d0ebff,stroke:#1864ab,color:#111",
  held: "fill:#ffe3e3,stroke:#c92a2a,color:#111",
};

/** The stories, in a box for each epic, with solid arrows for stated prerequisites and dotted ones for implied. */
export function sprintGraph(options: ReadyOptions = {}): GraphResult {
  const { statusFile, all, chosen, findings } = readStandings(options);
  const edges = edgesOf(chosen);
  const keyOf = (target: Target): string => isEpic(target) ? `epic-${target.id}` : target.row.key;
  return {
    status_file: toPosix(statusFile),
    mermaid: flowchart(all, chosen, edges),
    edges: edges.map(({ from, to, stated }) => ({ from: keyOf(from), to: keyOf(to), stated })),
    findings,
  };
}

/** An epic's prerequisite is one arrow to the epic, and not one to each of its stories. */
function edgesOf(stories: readonly Readiness[]): Edge[] {
  const prerequisites = [...new Set(stories.flatMap(({ stated }) => stated))];
  return [
    ...prerequisites.map(({ target, of }) => ({ from: target, to: of, stated: true })),
    ...stories.flatMap(({ story, implied, stated }) =>
      implied && !stated.some(({ target }) => target === implied) ? { from: implied, to: story, stated: false } : []
    ),
  ];
}

function flowchart(all: readonly Readiness[], chosen: readonly Readiness[], edges: readonly Edge[]): string {
  const idOf = nodeIds();
  const drawn = new Set<Target>([...chosen.map(({ story }) => story), ...edges.map(({ from }) => from)]);
  const lines = ["flowchart LR"];
  for (const [epic, stories] of Map.groupBy(all.filter(({ story }) => drawn.has(story)), ({ epic }) => epic)) {
    const nodes = stories.map(({ story, state, standing }) =>
      `  ${idOf(story)}["${label(story)}<br>${state ?? "unknown"}"]${standing in STYLES ? `:::${standing}` : ""}`
    );
    if (epic) {
      lines.push(`  subgraph ${idOf(epic)}["${label(epic)}"]`, nodes.map((node) => `  ${node}`).join("\n"), "  end");
      drawn.delete(epic);
    } else lines.push(nodes.join("\n"));
  }
  // The epics that are needed, and have none of their stories in the picture.
  for (const epic of [...drawn].filter(isEpic)) lines.push(`  ${idOf(epic)}[["${label(epic)}"]]`);
  for (const { from, to, stated } of edges) lines.push(`  ${idOf(from)} ${stated ? "-->" : "-.->"} ${idOf(to)}`);
  return [...lines, ...Object.entries(STYLES).map(([name, style]) => `  classDef ${name} ${style}`)].join("\n");
}

/** Gives each target an id such as `s1_2` or `e1`, with a count after it where two would be the same. */
function nodeIds(): (target: Target) => string {
  const ids = new Map<Target, string>();
  const uses = new Map<string, number>();
  return (target) => {
    const known = ids.get(target);
    if (known) return known;
    const [prefix, name] = isEpic(target) ? ["e", target.id] : ["s", targetName(target)];
    // The underscore keeps an id from spelling one of Mermaid's words, such as `end`.
    const base = `${prefix}${/^\d/.test(name) ? "" : "_"}${name}`.replace(/[^a-z\d]+/gi, "_");
    const count = (uses.get(base) ?? 0) + 1;
    uses.set(base, count);
    const id = count > 1 ? `${base}__${count}` : base;
    ids.set(target, id);
    return id;
  };
}

/** The number and title, with each character that Mermaid, Markdown or HTML would act on as an entity code. */
function label(target: Target): string {
  const text = isEpic(target)
    ? [`Epic ${target.id}`, target.title].filter(Boolean).join(" · ")
    : [target.number, target.title].filter(Boolean).join(" ");
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, " ")
    // Mermaid acts on `$$` and `\n` even as codes, so a space of no width goes between the two.
    .replace(/\$(?=\$)|\\(?=n)/g, "$&\u200b")
    .replace(/["#$%&*:;<>@[\\\]_`{|}~\u200b]/g, (character) => `#${character.charCodeAt(0)};`);
}
