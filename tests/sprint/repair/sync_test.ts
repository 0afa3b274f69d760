import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { project, rowsOf } from "../helpers.ts";

const ROWS = "epic-1: backlog, 1-1-a: done, 1-2-b: backlog, 1-3-c: done, 1-4-d: done";
const at = (name) => `${IMPLEMENTATION}/${name}.md`;
const MIXED = project("", ROWS, {
  [at("1-1-a")]: "# A\r\n\r\n**Status:** Ready for Review\r\n",
  [at("1-2-b")]: "Status: review\n",
  [at("spec-1-3-c")]: "---\nstatus: in-progress\n---\n",
  [at("1-4-d")]: "Status: cancelled\n",
});

scenario("disagreements are one risk, and sync takes the further state", MIXED, async (box) => {
  const risks = (await box.json("sprint status")).risks.filter((risk) => risk.includes("on the board, but"));
  assertEquals(risks.length, 1);
  assertStringIncludes(risks[0], "4 files disagree");

  const rehearsal = await box.json("sprint sync --dry-run");
  assertEquals([rowsOf(box), box.read(at("1-1-a"))], [ROWS, MIXED[at("1-1-a")]]);
  const { changes, unsettled } = await box.json("sprint sync");
  assertEquals([changes, unsettled.map(({ key }) => key)], [rehearsal.changes, ["1-4-d"]]);
  assertEquals(rowsOf(box), "epic-1: in-progress, 1-1-a: done, 1-2-b: review, 1-3-c: done, 1-4-d: done");
  assertEquals(box.read(at("1-1-a")), "# A\r\n\r\n**Status:** done\r\n");
  assertStringIncludes(box.read(at("spec-1-3-c")), "done");
  assertEquals((await box.json("sprint sync")).changes, []);
});

scenario("--prefer board changes only files", MIXED, async (box) => {
  assertEquals((await box.json("sprint sync --prefer board")).unsettled, []);
  assertEquals([rowsOf(box), box.read(at("1-2-b"))], [ROWS, "Status: backlog\n"]);
});

scenario("--prefer files changes only rows", MIXED, async (box) => {
  await box.ok("sprint sync --prefer files");
  assertEquals(rowsOf(box), "epic-1: in-progress, 1-1-a: review, 1-2-b: review, 1-3-c: in-progress, 1-4-d: cancelled");
  assertEquals(box.read(at("1-1-a")), MIXED[at("1-1-a")]);
});
