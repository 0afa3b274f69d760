import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PLANNING } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { board, LAMPS, project, rowsOf } from "../helpers.ts";

const epic = (number, title = "Lamp") => `## Epic ${number}: Reports\n### Story ${number}.1: ${title}\n`;
const planning = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${PLANNING}/${name}`, text]));

const LAYOUTS = [
  ["several files", ["epic-10.md", "epics-phase2.md", "epics.md"], []],
  ["shards", ["epics/epic-1-lamps.md", "epics/index.md"], ["prd.md"]],
  ["archives", ["epics/epic-1.md"], ["epics/archive/epic-7.md", "archive/epics.md", "epics-old.md"]],
  ["look-alikes", ["epics.md"], ["prd-epic-4.md", "epic-7-progress.md", "epic-2-retro-2026-01-02.md"]],
  ["any file with stories, as a last resort", ["backlog.md"], ["sprint-change-proposal.md", "prd-epic-4.md"]],
  ["upper case and accents", ["EPICS.md", "épicas.md"], ["notes.md"]],
];

for (const [name, read, skipped] of LAYOUTS) {
  const files = Object.fromEntries([...read, ...skipped].map((file, index) => [file, epic(index + 1)]));
  scenario(`epic files: ${name}`, project("", undefined, planning(files)), async (box) => {
    const { epic_files, stories } = await box.json("sprint plan");
    assertEquals(epic_files.map((file) => file.split(`${PLANNING}/`)[1]), read);
    assertEquals(stories, read.length);
  });
}

scenario(
  "an epic may be called Review",
  project("", undefined, planning({ "epic-1-review.md": "# Epic 1: Review\n" })),
  async (box) => {
    assertStringIncludes(
      (await box.ok("sprint plan")).stdout,
      `Read 1 epic and 0 stories from ${PLANNING}/epic-1-review.md`,
    );
  },
);

scenario(
  "shards beside a whole file are named",
  project(LAMPS, undefined, planning({ "epics/e.md": epic(2) })),
  async (box) => {
    assertStringIncludes((await box.json("sprint plan")).warnings[0], "Story 2.1 is not tracked");
    assertEquals((await box.json(`sprint plan --epic-file ${PLANNING}`)).new_entries[1], "2-1-lamp");
  },
);

const TWICE = planning({ "epics-b.md": epic(1, "Export Invoices") });

scenario("one number for two stories is a conflict", project(LAMPS, undefined, TWICE), async (box) => {
  const { conflicts: [conflict], new_entries } = await box.json("sprint plan");
  assertEquals([conflict.kind, conflict.headings.map(({ title }) => title)], ["duplicate", [
    "Export Invoices",
    "Lamp",
  ]]);
  assertEquals(new_entries, ["epic-1", "1-2-switch", "epic-1-retrospective"]);
  assertEquals((await box.json("sprint plan --distinct 1.1")).new_entries, ["1-1-export-invoices", "1-1-lamp"]);
  await box.ok("sprint plan --check");
});

scenario("two headings can be declared one story", project(LAMPS, undefined, TWICE), async (box) => {
  assertEquals((await box.json("sprint plan --same 1.1")).new_entries.slice(1, 3), [
    "1-1-export-invoices",
    "1-2-switch",
  ]);
  await box.ok("sprint plan --check");
});

scenario("another file's epic 1 is not mixed in", project(LAMPS, "1-1-export-invoices: done", TWICE), async (box) => {
  const { conflicts, warnings } = await box.json("sprint plan");
  assertEquals([conflicts.length, warnings.length], [1, 1]);
  assertEquals(rowsOf(box), "epic-1: done, 1-1-export-invoices: done");
});

for (const prefix of ["13", "44-1"]) {
  scenario(`numbering local to a file, keys ${prefix}-…`, project(LAMPS, `${prefix}-1-lamp: done`), async (box) => {
    const { kept_orphans, warnings } = await box.json("sprint plan");
    assertEquals([kept_orphans, rowsOf(box)], [[], `${prefix}-1-lamp: done`]);
    assertStringIncludes(warnings[0], "Story 1.2 gets no row");
  });
}

scenario("a board that has outgrown the epics", project(LAMPS, "epic-107: done, 107-1-x: backlog"), async (box) => {
  assertEquals((await box.json("sprint plan")).kept_orphans, [{ key: "107-1-x", status: "backlog" }]);
  assertStringIncludes(rowsOf(box), "epic-1-retrospective: optional, epic-107: done, 107-1-x: backlog");
});

const TOOL = `${IMPLEMENTATION}/sprint-status-tool.yaml`;

scenario(
  "a second status file has its own epics",
  project(LAMPS, "", { [TOOL]: board(""), ...planning({ "epics-tool.md": epic(5) }) }),
  async (box) => {
    assertEquals((await box.json(`sprint plan --status-file ${TOOL}`)).new_entries[1], "5-1-lamp");
    assertEquals((await box.json("sprint plan")).stories, 2);
  },
);

scenario("a Markdown table named .yaml is refused", project(LAMPS, "| Story | State |\n|---|---|\n"), async (box) => {
  assertStringIncludes(await box.fails("sprint plan"), "no development_status map");
});
