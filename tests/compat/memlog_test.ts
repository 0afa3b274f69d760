import { assertEquals, assertStringIncludes } from "@std/assert";
import { MemoryLog } from "../../src/documents/memlog/memory_log.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

const EMPTY_LOG = "---\n---\n";
const undated = (text) => text.replace(/updated: \d{4}-\d\d-\d\dT\d\d:\d\d/, "updated: NOW");

scenario("a log is begun, added to and described", async (box) => {
  await box.ok("compat memlog init --workspace run --field 'topic=Seeds: a=b' --field mode=draft");
  await box.ok("compat memlog append --workspace run --type idea --by user --text ' two\n lines'");
  await box.ok("compat memlog set --workspace run --key topic --value Beds");
  await box.ok("compat memlog set --workspace run --key goal --value Grow");
  const { stdout } = await box.ok("compat memlog append --path ./run//.memlog.md --text plain");
  assertEquals(stdout, '{"ok":true,"memlog":"run/.memlog.md","entries":2}\n');
  assertEquals(
    undated(box.read("run/.memlog.md")),
    "---\ntopic: Beds\nmode: draft\ngoal: Grow\nupdated: NOW\n---\n\n- (idea by user) two lines\n- plain\n",
  );
});

scenario("a log keeps its comments, mark and line ends", {
  "log.md": "\uFEFF---\r\nupdated: once\r\n# mine\r\nlist:\r\n  - a\r\n---\r\nNotes\r\n- old",
}, async (box) => {
  assertEquals((await box.json("compat memlog append --path log.md --text new")).entries, 2);
  assertEquals(
    undated(box.read("log.md")),
    "\uFEFF---\r\n# mine\r\nlist:\r\n  - a\r\nupdated: NOW\r\n---\r\nNotes\r\n- old\r\n- new\r\n",
  );
});

scenario("a refused command leaves nothing behind", { "log.md": "Mine\n" }, async (box) => {
  assertStringIncludes(await box.fails("compat memlog init --path log.md", { code: 2 }), "it exists");
  assertStringIncludes(await box.fails("compat memlog append --path log.md --text a"), "no fields");
  assertStringIncludes(await box.fails("compat memlog append --workspace run --text a"), "no such file");
  assertStringIncludes(await box.fails("compat memlog init --workspace run --field a", { code: 2 }), "KEY=VALUE");
  assertEquals([box.snapshot(), box.exists("run")], [{ "log.md": "Mine\n" }, false]);
});

scenario("several writers lose no entry", { "log.md": EMPTY_LOG }, async (box) => {
  await Promise.all([..."abcd"].map((text) => box.spawn(`compat memlog append --path log.md --text ${text}`).output()));
  assertEquals(box.read("log.md").match(/^- .$/gm).sort(), ["- a", "- b", "- c", "- d"]);
});

property("any text makes one entry, or one field", 200, (random) => {
  let text = EMPTY_LOG;
  const count = random.int(1, 5);
  for (let round = 0; round < count; round++) {
    const log = new MemoryLog(text);
    log.appendEntry(random.text(), random.text(), random.text());
    log.setField("topic", `${random.text()}\n---\n`);
    text = log.toString();
  }
  assertEquals([text.match(/\r\n|\r|\n/g).length, new MemoryLog(text).entries().length], [4 + count, count]);
});
