// The locks, bounds and refusals that protect a user's files.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PLANNING } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { fileAccesses } from "../sprint/helpers.ts";
import { BOARD, edit, GARDEN, SPEC, spec } from "./fixtures.ts";

const CONTEXT = `${IMPLEMENTATION}/epic-1-context.md`;
const FILES = { ...GARDEN, [SPEC]: spec("status: draft"), [CONTEXT]: "# Epic 1 Context: Watering\n" };

const LOCKED = [
  ["sprint plan --prune", "sprint-status.yaml", { [BOARD]: "# Ours\n" }],
  ["story set 1.2 blocked", "sprint-status.yaml"],
  ["story new 1.2", "1-2-skip-rainy-days.md"],
  ["spec new Pump", "spec-pump.md"],
  ["review defer Later --from here", "deferred-work.md", { [`${IMPLEMENTATION}/deferred-work.md`]: "# Deferred\n" }],
  ["sprint merge --install", ".gitattributes", { ".gitattributes": "* text\n" }],
];

for (const [line, file, more] of LOCKED) {
  scenario(`${line} reads and writes ${file} only under a lock`, { ...FILES, ...more }, async (box) => {
    box.commit();
    const accesses = (await fileAccesses(box, line)).filter(({ name }) => name === file);
    assert(accesses.some(({ action }) => action === "write"));
    assertEquals(accesses.filter(({ locked }) => !locked), []);
  });
}

scenario("a stamp reads the file again under its lock", FILES, async (box) => {
  const accesses = (await fileAccesses(box, "story stamp 1")).filter(({ name }) => name === "epic-1-context.md");
  assertEquals(accesses.slice(-2).map(({ action, locked }) => [action, locked]), [["read", true], ["write", true]]);
});

scenario("a new story file takes no other file's place", GARDEN, async (box) => {
  edit(box, BOARD, (text) => `${text}  chore:docs: backlog\n`);
  box.write({ [`${IMPLEMENTATION}/chore-docs.md`]: "Mine\n" });
  assertEquals((await box.json("story new chore:docs")).created, false);
  assertEquals(box.read(`${IMPLEMENTATION}/chore-docs.md`), "Mine\n");
});

scenario("a key with slashes makes a file in the story folder", GARDEN, async (box) => {
  edit(box, BOARD, (text) => `${text}  docs/intro: backlog\n`);
  assertStringIncludes((await box.json("story new docs/intro")).path, `${IMPLEMENTATION}/docs-intro.md`);
});

scenario("a context that is more than a list of paths is not rewritten", GARDEN, async (box) => {
  box.write({ [SPEC]: spec("status: draft\ncontext:\n  - path: a.md") });
  assertStringIncludes(await box.fails(`spec set ${SPEC} draft --context src/garden.js`), "more than a list of paths");
});

scenario("epics are looked for four folders deep, and no deeper", GARDEN, async (box) => {
  Deno.removeSync(box.path(`${PLANNING}/epics.md`));
  box.write({ [`${PLANNING}/epics/b/c/d/one.md`]: "### Story 2.1: Near\n" });
  box.write({ [`${PLANNING}/epics/b/c/d/e/two.md`]: "### Story 2.2: Far\n" });
  assertEquals((await box.json("story list --epic 2")).stories.map(({ title }) => title), ["Near"]);
});

scenario("a context with another heading or a placeholder gets no stamp", FILES, async (box) => {
  for (const [text, reason] of [["# Notes\n", "first line"], ["# Epic 1 Context: {title}\n", "not filled in"]]) {
    box.write({ [CONTEXT]: text });
    assertStringIncludes(await box.fails("story stamp 1"), reason);
  }
});
