import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { parseYaml } from "../../../src/formats/yaml.ts";
import { mergeBoards } from "../../../src/sprint/merge/merge.ts";
import { property } from "../../helpers/random.ts";
import { denoRun, IS_WINE, scenario } from "../../helpers/sandbox.ts";
import { BOARD, board, project, rowsOf } from "../helpers.ts";

// Base, ours, theirs, and the result; none for a conflict.
const MERGES = [
  ["a: backlog, b: backlog", "a: done, b: backlog", "a: backlog, b: review", "a: done, b: review"],
  ["a: backlog", "a: in-progress", "a: deployed", "a: deployed"],
  ["a: review, b: todo", "a: review, b: done", "a: in-progress, b: todo", "a: in-progress, b: done"],
  ["a: backlog", "a: done", "a: backlog # why", "a: done # why"],
  ["a: backlog", "a: review # one", "a: done # two", "a: done # one # two"],
  [
    "a: done, z: done",
    "a: done, # B, b: todo, z: done",
    "a: done, # C, c: todo, z: done",
    "a: done, # B, b: todo, # C, c: todo, z: done",
  ],
  ["a: done, b: backlog", "a: done", "a: done, b: backlog, c: done", "a: done, c: done"],
  ["a: done", "a: done, b: backlog", "a: done, b: blocked", "a: done, b: blocked"],
  [
    "a: todo, b: todo, c: todo",
    "a: done, b: todo, c: todo, d: todo",
    "b: todo, a: todo, c: todo",
    "b: todo, a: done, c: todo, d: todo",
  ],
  ["a: todo, b: todo, c: todo", "b: todo, a: todo, c: todo", "a: done, b: todo, c: todo", "b: todo, a: done, c: todo"],
  ["a: review", "a: cancelled", "a: done"],
  ["a: review", "a: in-progress", "a: done"],
  ["a: backlog, b: done", "b: done", "a: review, b: done"],
];

for (const [base, ours, theirs, merged] of MERGES) {
  const files = { base: board(base), ours: board(ours), theirs: board(theirs) };
  scenario(`"${ours}" and "${theirs}" from "${base}"`, files, async (box) => {
    const { conflicts } = await box.json("sprint merge base ours theirs", { code: merged ? 0 : 1 });
    if (merged) assertEquals(box.read("ours"), board(merged));
    else assertEquals([conflicts, box.read("ours").match(/^[<=>]{7}/gm).length], [["a"], 3]);
  });
}

Deno.test("the later date wins, and the other side's remark stays", () => {
  const dated = (date) => board("a: done", `last_updated: ${date}\n`);
  const { text } = mergeBoards(dated("2026-01-01"), dated("2026-01-03 (lamp)"), dated("2026-01-04"));
  assertEquals(text, `# last_updated: 2026-01-03 (lamp)\n${dated("2026-01-04")}`);
});

Deno.test("two new files merge, whatever their indentation and line ends", () => {
  const theirs = board("a: done, c: todo").replaceAll("  ", "    ");
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  assertEquals(
    mergeBoards("", crlf(board("a: review, b: todo")), theirs).text,
    crlf(board("a: done, b: todo, c: todo")),
  );
});

scenario(
  "what is no board is merged by lines",
  { base: "a\nb\nc\n", ours: "A\nb\nc\n", theirs: "a\nb\nC\n" },
  async (box) => {
    assertEquals((await box.json("sprint merge base ours theirs")).merged_by, "lines");
    assertEquals(box.read("ours"), "A\nb\nC\n");
  },
);

async function branches(box, ours, theirs) {
  box.commit();
  await box.ok([
    "sprint",
    "merge",
    "--install",
    "--command",
    [Deno.execPath(), ...denoRun()].map((word) => `'${word}'`).join(" "),
  ]);
  box.commit();
  box.git("branch other");
  for (const [branch, commands] of [["other", theirs], ["main", ours]]) {
    box.git(`switch -q ${branch}`);
    for (const command of commands) await box.ok(`sprint ${command}`);
    box.commit();
  }
}

/** Under Wine, git is the host's, which cannot start a Windows program as its merge driver. */
const needsDriver = (name) => ({ name, ignore: IS_WINE });

const START = project("", "epic-1: backlog, 1-1-a: backlog, 1-2-b: backlog");

scenario(needsDriver("git merges neighbouring rows and both sides' action items"), START, async (box) => {
  await branches(box, ["set 1.1 review", "action add One --epic 1 --date 2026-02-01"], [
    "set 1.1 done",
    "set 1.2 review",
    "action add Two --epic 1 --date 2026-02-02",
  ]);
  box.git("merge --no-edit other");
  assertEquals(rowsOf(box), "epic-1: in-progress, 1-1-a: done, 1-2-b: review");
  const { last_updated, action_items } = parseYaml(box.read(BOARD));
  assertEquals([last_updated, action_items.map(({ action }) => action)], ["2026-02-02", ["One", "Two"]]);
});

scenario(needsDriver("git stops at a real disagreement"), START, async (box) => {
  await branches(box, ["set 1.1 cancelled"], ["set 1.1 done"]);
  assertThrows(() => box.git("merge --no-edit other"), Error, "CONFLICT");
  assertStringIncludes(box.read(BOARD), "<<<<<<< ours\n  1-1-a: cancelled\n=======\n  1-1-a: done\n>>>>>>> theirs\n");
});

scenario(
  "--install needs a repository, and changes things once",
  { ...START, ".gitattributes": "* text" },
  async (box) => {
    assertStringIncludes(await box.fails("sprint merge --install"), "not in a git repository");
    box.commit();
    const changed = async (flag = "") => (await box.json(`sprint merge --install ${flag}`)).changed;
    assertEquals([await changed("--dry-run"), await changed(), await changed()], [true, true, false]);
    assertEquals(box.read(".gitattributes"), "* text\nsprint-status.yaml merge=troupe-sprint\n");
  },
);

property("when both sides only advance and add, every row and comment arrives", 200, (random) => {
  const STATES = ["backlog", "ready-for-dev", "in-progress", "review", "done"];
  const base = random.list(1, 6, (index) => [`1-${index}-a`, random.int(0, 4)]);
  const side = (name) =>
    base.flatMap(([key, at]) => [[key, random.int(at, 4)], ...(random.chance(0.3) ? [[`${key}-${name}`, 0]] : [])]);
  const [ours, theirs] = [side("ours"), side("theirs")];
  const write = (rows) => board(rows.map(([key, at]) => `# about ${key}, ${key}: ${STATES[at]}`).join(", "));
  const { text, conflicts } = mergeBoards(write(base), write(ours), write(theirs));
  const furthest = new Map([...ours, ...theirs].sort((a, b) => a[1] - b[1]).map(([key, at]) => [key, STATES[at]]));
  assertEquals([conflicts, parseYaml(text).development_status], [[], Object.fromEntries(furthest)]);
  for (const key of furthest.keys()) assert(text.includes(`  # about ${key}\n  ${key}: `), text);
});

Deno.test("two sound boards that would merge into a faulty one are left to git", () => {
  const base = "development_status:\n  1-1-lamp: done\n";
  const nested = `${base}  1-2-switch:\n`;
  assertEquals(mergeBoards(base, nested, `${base}    1-3-wick: done\n  1-4-oil: done\n`), undefined);
});
