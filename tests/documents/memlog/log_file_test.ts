import { assertEquals, assertStringIncludes } from "@std/assert";
import { formatEntry, parseEntry } from "../../../src/documents/memlog/memory_log.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";

const DOCUMENTS = { "plans/prd.md": "# PRD\n", "plans/architecture.md": "# Architecture\n" };

scenario("one call adds several entries, and each flat document has its own log", DOCUMENTS, async (box) => {
  await box.ok([
    "memlog",
    "add",
    "plans/prd.md",
    "(decision by Ada) One shop",
    "Note: a\n- (question) b",
    "--type=event",
  ]);
  await box.ok("memlog add plans/architecture.md other");
  const { fields, entries } = await box.json("memlog show plans/prd.md");
  assertEquals(fields.topic, "prd");
  assertEquals(entries, [
    { type: "decision", by: "Ada", text: "One shop" },
    { type: "event", by: null, text: "Note: a" },
    { type: "question", by: null, text: "b" },
  ]);
  assertStringIncludes(box.read("plans/.prd.memlog.md"), "\n- (decision by Ada) One shop\n");
  assertEquals((await box.json("memlog show plans/prd.md --type question,event")).entries.length, 2);
});

scenario("a document keeps its log when it is sharded", { "prd.md": "# PRD\n\n## A\n\na\n" }, async (box) => {
  await box.ok("memlog add prd.md first");
  await box.ok("doc shard prd.md --original delete");
  assertEquals((await box.json("memlog add prd second")).entries, 2);
  assertEquals((await box.json("memlog add prd.md third")).entries, 3);
});

scenario("a folder's documents share its log with the compat helper", { "run/a.md": "# A\n" }, async (box) => {
  await box.ok("compat memlog init --workspace run --field topic=Seeds");
  await box.ok("memlog add run/a.md one --set status=complete");
  await box.ok("compat memlog append --workspace run --text two");
  const { fields, entries } = await box.json("memlog show run");
  assertEquals([fields.topic, fields.status, entries.length], ["Seeds", "complete", 2]);
});

scenario("reading, a dry run and bad input write nothing", DOCUMENTS, async (box) => {
  const before = box.snapshot();
  assertEquals((await box.json("memlog show plans/prd.md")).exists, false);
  await box.ok("memlog add plans/new one --dry-run");
  assertStringIncludes(await box.fails("memlog add plans/pdr.md one"), "no such document");
  for (const flags of ["", "one --type 'a b'", "one --by 'a) b'", "--set a:b=c"]) {
    await box.fails(`memlog add plans/prd.md ${flags}`, { code: 2 });
  }
  assertEquals([box.snapshot(), box.exists("plans/new")], [before, false]);
});

property("an entry is one line, and reads back with its tag", 200, (random) => {
  const entry = { text: `a${random.text()}`, type: "decision", by: random.pick([undefined, "Ada L"]) };
  assertEquals(parseEntry(formatEntry(entry)), { ...entry, text: entry.text.trim().replace(/\s+/g, " ") });
});
