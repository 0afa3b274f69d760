import { assertEquals, assertStringIncludes } from "@std/assert";
import { idsIn, leadOf } from "../../../src/documents/requirements/requirement_ids.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";

const FILES = {
  "prd.md": "# PRD\n## Functional\n- FR1: a\n- **FR2**: b, unlike FR1\n\n| FR3 | c |\n\n```\n- FR9: sample\n```\n" +
    "## Quality\n### NFR1: fast\n- EC2: hosts it\n- Retired FR7 (2026-01-02): gone\n",
  "epics.md": "# Epics\nFR3 is planned.\n## Epic 1: A\n### Story 1.1: B\nFR1, `FR2`\n#### Criteria\nFR1 NFR1 NFR3\n" +
    "### Story 1.2: C\nFR1 and FR7\n## Notes\nFR3\n",
};

scenario("ids are counted, and a retired one is never offered again", FILES, async (box) => {
  assertEquals((await box.json("doc trace prd.md")).prefixes, [
    { prefix: "FR", count: 3, retired: 1, next: "FR8" },
    { prefix: "NFR", count: 1, retired: 0, next: "NFR2" },
  ]);
  assertStringIncludes((await box.ok("doc trace prd.md --prefix UX-DR")).stdout, "next free: UX-DR1");
});

scenario("--prefix and --stories narrow every list, whole or sharded", FILES, async (box) => {
  for (const _form of ["whole", "sharded"]) {
    const trace = await box.json("doc trace prd.md epics.md --prefix FR --stories", { code: 1 });
    assertEquals(trace.requirements[0].citations.map(({ section }) => section), ["Story 1.1: B", "Story 1.2: C"]);
    assertEquals(trace.uncited, ["FR3"]);
    assertEquals(trace.undefined.map(({ id, retired }) => [id, retired]), [["FR7", true]]);
    for (const file of ["prd.md", "epics.md"]) await box.run(`doc shard ${file} --original delete`);
  }
  const all = await box.json("doc trace prd epics", { code: 1 });
  assertEquals([all.uncited, all.undefined.map(({ id }) => id)], [[], ["NFR3", "FR7"]]);
});

scenario("another spelling, or the reuse of a retired id, is a duplicate", async (box) => {
  box.write({ "a.md": "- FR-001: a\n- FR1: b\n- FR-009: c\n- Retired FR9: d\n" });
  const { duplicates, prefixes } = await box.json("doc trace a.md", { code: 1 });
  assertEquals(duplicates.map(({ places }) => places.map(({ line }) => line)), [[1, 2], [3, 4]]);
  assertEquals(prefixes[0].next, "FR-010");
});

scenario("a definition does not cite itself, and a target's own series is not undefined", async (box) => {
  box.write({ "a.md": "- AR1: a for FR1\n- AR2: b\n### Story 1.1: S\nAR1\n", "prd.md": "FR1: a\n" });
  assertEquals((await box.json("doc trace a.md a.md --prefix AR", { code: 1 })).uncited, ["AR2"]);
  await box.ok("doc trace prd.md a.md");
});

scenario("a project's own series, and ranges, are understood", async (box) => {
  box.write({
    "a.md": "- REQ-1: a\n- REQ-2: b\n- REQ-3: c\n- NFR-SEC-1: d\n",
    "b.md": "REQ-1–REQ-3, NFR-SEC-1, UTF-8\n",
  });
  assertEquals((await box.json("doc trace a.md b.md")).requirements.length, 4);
  assertEquals((await box.json("doc trace a.md --prefix nfr")).requirements.map(({ id }) => id), ["NFR-SEC-1"]);
});

property("an id is read whole, however it is dressed", 200, (random) => {
  const [prefix, number] = [random.pick(["FR", "NFR", "UX-DR", "AR"]), random.int(1, 120)];
  const id = prefix + random.pick(["", "-", "-0"]) + number;
  const mark = random.pick(["", "**", "`", "_"]);
  const line = `${random.pick(["- ", "  * ", "3. ", "- [ ] ", "| ", "### "])}${mark}${id}${mark}${
    random.pick([":", " |", "."])
  } x`;
  assertEquals(leadOf(line).key, prefix + number);
  assertEquals(idsIn(line, []).map(({ id }) => id), [id]);
});

scenario("an item that is only a placeholder defines and cites nothing", async (box) => {
  box.write({ "prd.md": "- FR1: {capability}\n\n| FR2 | {a} | {{b}} |\n\n- NFR1: GET /beds/{id}\n" });
  const { prefixes } = await box.json("doc trace prd.md --prefix FR,NFR");
  assertEquals(prefixes.map(({ next }) => next), ["NFR2", "FR1"]);
  box.write({ "architecture.md": "NFR1\n\n- AR1: {work}\n" });
  assertEquals((await box.json("doc trace prd.md architecture.md")).undefined, []);
});
