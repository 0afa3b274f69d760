import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { GARDEN, row, SPEC, spec, SPEC_BODY } from "./fixtures.ts";

const LINES = [
  ["Serve GET /beds/{id}/logs/{log_id}.", []],
  ["Serve /beds/{id} to {role}.", ["{role}"]],
  ["- [ ] `FILE` -- to do", ["`FILE`"]],
  ["Given PRECONDITION, when it rains, then it stops.", ["Given PRECONDITION"]],
];

for (const [line, blanks] of LINES) {
  const files = { ...GARDEN, [SPEC]: spec("status: draft", `${SPEC_BODY}\n${line}\n`) };
  scenario(`"${line}" has ${blanks.length} blanks`, files, async (box) => {
    const { findings } = await box.json(["spec", "check", SPEC], { code: blanks.length });
    assertEquals(findings.map(({ message }) => message), blanks.map((blank) => `${blank} is not filled in`));
  });
}

scenario("a story file that only says that it is ready is checked", GARDEN, async (box) => {
  box.write({ [`${IMPLEMENTATION}/1-1-water-a-bed.md`]: "# Story 1.1\n\nStatus: ready-for-dev\n\nAs a {{role}}\n" });
  assertStringIncludes(await box.fails("story set 1.1 ready-for-dev"), ":5: {{role}} is not filled in");
  assertEquals(row(box, "1-1-water-a-bed"), "backlog");
});
