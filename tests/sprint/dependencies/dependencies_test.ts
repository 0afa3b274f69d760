import { assert, assertEquals } from "@std/assert";
import { parseBoard } from "../../../src/sprint/board/board.ts";
import { findCycles } from "../../../src/sprint/dependencies/cycles.ts";
import { parseEpics, readDependencies, readinessOf, StoryIndex, targetName } from "../../../src/sprint/mod.ts";
import { property } from "../../helpers/random.ts";
import { board } from "../helpers.ts";

/** The dependencies of these documents, with a board that has only `rows`. No file is read. */
function dependenciesOf(texts, rows = "") {
  const epics = parseEpics([texts].flat().map((text, at) => ({ path: `epics-${at}.md`, text })));
  const sprint = { storiesDir: "no-such-folder" };
  return readDependencies(
    Object.defineProperty(new StoryIndex(sprint, parseBoard(board(rows))), "epics", { value: epics }),
  );
}

/** Each story that waits, as `1.2: 1.1, epic 2`, with `~` before an implied wait. */
function order(texts, rows?) {
  return [...dependenciesOf(texts, rows).stories.values()].flatMap(({ story, stated, implied }) => {
    const names = [...stated.map(({ target }) => targetName(target)), ...implied ? [`~${implied.number}`] : []];
    return names.length ? `${story.number}: ${names.join(", ")}` : [];
  });
}

const FIRST = "## Epic 1: A\n### Story 1.1: Lamp\n### Story 1.2: Switch\nDepends on: none\n";

const LAYOUTS = [
  "**Depends on:** 1.1, 1.2",
  "- **Prerequisites**: Stories 1.1 and 1.2",
  "> 🔗 _Dependencies:_ 1.1, 1.2",
  "**Size:** 3.1 | **Depends on:** 1.1, 1.2 | **Covers:** 4.1",
  "**Size:** 3 **Depends on:** 1.1, 1.2 **Covers:** Story 4.1",
  "**Dépendances :** Stories 1.1 et 1.2",
  "**前置条件：** Story 1.1、Story 1.2",
  "Depends on Story 1.1 and Story 1.2.",
  "**Depends on:** 1.1,\nStory 1.2\n**Covers:** 4.1",
  "**Prerequisites:**\n\n- Story 1.1 (a)\n  - unlike Story 4.1\n- Story 1.2\n\nText\n- Story 4.1",
  "- Depends on:\n  - 1.1\n  - 1.2\n- Story 4.1 is later",
  "#### Dependencies\n\nStories 1.1-1.2\n\n#### Notes\n- 4.1",
  "| Field | Value |\n|---|---|\n| Depends on | 1.1, 1.2 |",
  "```\nDepends on: 4.1\n```\n<!--\nDepends on: 4.1\n-->\nBlocked by: 1.1, 1.2",
];

Deno.test("a line is found in each layout", () => {
  for (const layout of LAYOUTS) {
    const text = `${FIRST}### Story 1.3: C\n\n${layout}\n`;
    assertEquals([order(text), dependenciesOf(text).findings], [["1.3: 1.1, 1.2"], []], layout);
  }
});

Deno.test("an epic's line holds for its stories, wherever the epic is listed", () => {
  const second = "## Epic 2: B\n### Story 2.1: A\n### Story 2.2: B\nDepends on: 1.2\n";
  const lists = [
    "## Epic List\n### Epic 2: B\n**Dependencies:** Epic 1\n",
    "## Epic List\n**Epic 2 - B**\n- Depends on: 1\n",
    "| Number | Outcome | Needs |\n|---|---|---|\n| 1 | A | — |\n| 2 | B | 1 |\n",
    "## Epic 1: A\nBlocks: Epic 2\n",
  ];
  for (const list of lists) assertEquals(order(list + FIRST + second), ["2.1: epic 1", "2.2: 1.2, epic 1"], list);
});

Deno.test("a line below a story in bold is that story's, and not its epic's", () => {
  const text = `${FIRST}## Epic 2: B\n**Story 2.1: A**\n\n**Story 2.2: B**\n\nPrerequisites: Story 1.2\n`;
  assertEquals(order(text, "2-1-a: backlog, 2-2-b: backlog"), ["2.2: 1.2"]);
});

Deno.test("Blocks points the other way, and a story's own epic means the stories before it", () => {
  const text = `${FIRST}Blocks: 1.1\n### Story 1.3: C\nDepends on: All Epic 1 stories\n### Story 1.4: D\n`;
  assertEquals(order(text), ["1.1: 1.2", "1.3: 1.1, 1.2", "1.4: ~1.3"]);
});

Deno.test("implied order skips what is dropped, and gives way to what is stated", () => {
  const text = (line) => `## Epic 1: A\n### Story 1.1: A\n${line}\n### Story 1.2: B\n### Story 1.3: C\n`;
  assertEquals(order(text(""), "1-2-b: deferred"), ["1.2: ~1.1", "1.3: ~1.1"]);
  assertEquals(order(text("Depends on: 1.3")), ["1.1: 1.3", "1.2: ~1.1"]);
  assertEquals(order(`${text("")}Depends on: a database`), ["1.2: ~1.1", "1.3: ~1.2"]);
});

Deno.test("a number finds a story that was split, or that its file numbers its own way", () => {
  const split = `${FIRST}### Story 1.3: C\nDepends on: 1.1\n`;
  assertEquals(order(split, "1-1a-lamp-base: done, 1-1b-lamp-shade: backlog").at(-1), "1.3: 1.1a, 1.1b");
  const second = "## Epic 1: Later\n### Story 1.1: Wiring\n### Story 1.2: Fuses\nDepends on: 1.1\n";
  assertEquals(order([FIRST, second], "1-1-lamp: done, 1-2-switch: done, 13-1-wiring: done, 13-2-fuses: done"), [
    "13.2: 13.1",
  ]);
});

Deno.test("a story that names only itself is a cycle, and one in its own range is not", () => {
  const rules = (line) => dependenciesOf(`${FIRST}### Story 1.3: C\n${line}`).findings.map(({ rule }) => rule);
  assertEquals([rules("Depends on: 1.3"), rules("Depends on: 1.1-1.3")], [["dependency-cycle"], []]);
});

Deno.test("a cycle of 20,000 nodes does not overflow the stack", () => {
  const nodes = Array.from({ length: 20_000 }, (_, at) => at);
  assertEquals(findCycles(nodes, (node) => [(node + 1) % nodes.length]).map(({ size }) => size), [nodes.length]);
});

property("the cycles of a graph are the nodes that reach each other", 200, (random) => {
  const edges = random.list(8, 8, () => random.list(0, 2, () => random.int(0, 7)));
  const reaches = (from, to) => {
    const reached = new Set(edges[from]);
    for (const node of reached) edges[node].forEach((next) => reached.add(next));
    return reached.has(to);
  };
  const cycles = findCycles(edges.keys(), (node) => edges[node]);
  for (const a of edges.keys()) {
    const together = [...edges.keys()].filter((b) => reaches(a, b) && reaches(b, a));
    assertEquals([...cycles.find((cycle) => cycle.has(a)) ?? []].sort(), together);
  }
});

property("what is written is read back, and every story of a plan without cycles gets its turn", 100, (random) => {
  const numbers = [1, 2].flatMap((epic) => random.list(2, 5, (at) => `${epic}.${at + 1}`));
  // Prerequisites follow a random order, which need not be that of the numbers.
  const ranks = new Map(numbers.map((number) => [number, random.int(0, 99)]));
  const needs = new Map(numbers.map((number) => [
    number,
    numbers.filter((other) => ranks.get(other) < ranks.get(number) && random.chance(0.3)),
  ]));
  const written = (number) =>
    random.pick(["", "Story "]) + number + random.pick(["", " (uses 7.7, unlike Epic 8)", " (why)"]);
  const line = (needed) =>
    random.pick(["Depends on:", "**Prerequisites:**", "- **Dependencies**:"]) + " " +
    (needed.map(written).join(random.pick([", ", " and ", "; "])) || "None") +
    random.pick(["", ".", " — can run beside Epic 11", ". Story 9.9 uses this."]);
  const text = numbers.map((number) =>
    `### Story ${number}: Title\n${needs.get(number).length || random.chance() ? line(needs.get(number)) : ""}\n`
  ).join("");

  const dependencies = dependenciesOf(text);
  assertEquals(dependencies.findings, [], text);
  const stories = [...dependencies.stories.values()];
  assertEquals(stories.map(({ stated }) => stated.map(({ target }) => target.number)), [...needs.values()], text);
  const done = new Set();
  while (done.size < numbers.length) {
    const standings = readinessOf(dependencies, ({ number }) => done.has(number) ? "done" : "backlog");
    const ready = [...standings.values()].filter(({ standing }) => standing === "ready");
    assert(ready.length, text);
    const { number } = random.pick(ready).story;
    assert(needs.get(number).every((needed) => done.has(needed)), text);
    done.add(number);
  }
});
