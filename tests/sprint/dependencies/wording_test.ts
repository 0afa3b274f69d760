import { assertEquals } from "@std/assert";
import { readWording } from "../../../src/sprint/dependencies/wording.ts";

function said(value, assumed?) {
  const { references, none, earlier } = readWording(value, assumed);
  const names = references.filter(({ tentative }) => !tentative)
    .map(({ kind, id, to }) => `${kind === "epic" ? "E" : ""}${id}${to ? `..${to}` : ""}`);
  return [none && "none", earlier, ...names].filter(Boolean).join(" ");
}

const VALUES = [
  ["2.1", "2.1"],
  ["1.1, 1.2 and 1.4a.", "1.1 1.2 1.4a"],
  ["1.1 1.2", "1.1 1.2"],
  ["[1.1, 1.2]", "1.1 1.2"],
  ["Stories 1.3, 3.1 (why, as in 2.2)", "1.3 3.1"],
  ["Story 1.1 (setup), Story 1.2 (login (see Story 1.9))", "1.1 1.2"],
  ["Story 1.1 - Setup, Story 1.2 - 3 columns", "1.1 1.2"],
  ["`1-2-lamp`, [Story 1.3](#story-13), **1.4**, ~~1.5~~", "1-2-lamp 1.3 1.4"],
  ["Story 1.1/1.2", "1.1 1.2"],
  ["Story 1.1（骨架）、Story 1.2（接口）", "1.1 1.2"],
  ["可与 Epic 3 集成", ""],
  ["Story 1.1，与 Story 1.3 并行", "1.1"],
  ["Historias 1.1 y 1.2", "1.1 1.2"],
  ["Epic 2 complete", "E2"],
  ["Epic 2 complete; Story 3.1 (polish) first", "E2 3.1"],
  ["Epics 7-8", "E7..8"],
  ["Epics 1, 2 and 3 complete", "E1 E2 E3"],
  ["Epic 1 (Auth) + Epic 2 (Menu) pour validation", "E1 E2"],
  ["EPIC-1 (partiellement complété)", "E1"],
  ["All Epic 3 stories (3.1-3.10)", "3.1..3.10"],
  ["All Epic 3 stories", "E3"],
  ["Epic 2 Story 2.3", "2.3"],
  ["Story 2.3 from Epic 2", "2.3"],
  ["3.x", "E3"],
  ["Stories 3.x, 4.*", "E3 E4"],
  ["Stories 1.1–1.4 and 2.1 through 2.3", "1.1..1.4 2.1..2.3"],
  ["Stories 3.1-5", "3.1..3.5"],
  ["None", "none"],
  ["—", "none"],
  ["_None._", "none"],
  ["None — can run beside Epic 11", "none"],
  ["None (first story of Epic 2)", "none"],
  ["None. Story 1.2 consumes this layout.", "none"],
  ["None, 1.2 comes later", "none"],
  ["None; Story 1.2 covers the rest", "none"],
  ["None beyond Story 1.1", "none 1.1"],
  ["None in this epic; requires Epic 1", "none E1"],
  ["No dependency on Story 1.2", "none"],
  ["Aucune - avant Epic 2", "none"],
  ["Story 1.1, in parallel with Story 1.3", "1.1"],
  ["Story 1.1; Story 1.3 may proceed in parallel", "1.1"],
  ["Story 1.1. Story 1.4 owns the rest.", "1.1"],
  ["Story 1.1, Story 1.2 (optional)", "1.1"],
  ["Story 1.3 (Soft delete), Story 1.4 (Optional fields)", "1.3 1.4"],
  ["Story 1.1 - Checks before release, Story 1.2 Optional fields", "1.1 1.2"],
  ["Story 1.2 — uses the schema from Story 1.9", "1.2"],
  ["Story 1.2 will provide the API", "1.2"],
  ["Epic 1; works best after Epic 2", "E1"],
  ["Story 1.1, but Story 1.6 requires evidence from 1.4", "1.1"],
  ["Depends on 1.1.1-1.1.3; required by 1.2.1", "1.1.1..1.1.3"],
  ["Foundation for Stories 1.2, 1.3", ""],
  ["The schema of Story 1.2, and the API from Story 1.3", "1.2 1.3"],
  ["Login page (Story 1.2)", "1.2"],
  ["React 18.2, Node 20.1, 22.4, zod (3.2), v1.2, ^2.1, lib@1.2", ""],
  ["Story 1.1, Python 3.11+, FR1.2, FR 2.1, NFR-3.1, ADR-002, 2 developers", "1.1"],
  ["Epic 1 (sandbox), Linux kernel 5.13+", "E1"],
  ["All previous stories", "stories"],
  ["the previous story", "story"],
  ["All previous epics", "epics"],
  ["A PostgreSQL server", ""],
];

Deno.test("a value names the stories and epics that it means, and no other number", () => {
  assertEquals(VALUES.map(([value]) => [value, said(value)]), VALUES);
});

Deno.test("a lone number is an epic in an epic's line", () => {
  assertEquals([said("1, 2", "epic"), said("1-3, 4.2", "epic"), said("1, 2")], ["E1 E2", "E1..3 4.2", "1 2"]);
});
