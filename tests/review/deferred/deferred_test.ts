import { assertEquals, assertStringIncludes } from "@std/assert";
import { parseDeferred } from "../../../src/review/deferred/items.ts";
import { IMPLEMENTATION, PROJECT } from "../../helpers/project.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";

const FILE = `${IMPLEMENTATION}/deferred-work.md`;
const open = async (box, paths = "") => (await box.json(`deferred list ${paths}`)).items.map(({ text }) => text);

scenario("items are listed by the paths that they name", PROJECT, async (box) => {
  const items = ["`src/pump.ts:12` never times out", "pump.ts leaks.", "src/ui/ is slow", "src/sump.ts:3 is odd"];
  await box.ok(["deferred", "add", ...items]);
  assertEquals(await open(box), items);
  assertEquals(await open(box, "src/pump.ts"), items.slice(0, 2));
  assertEquals(await open(box, "src/ui/new.ts docs"), [items[2]]);
  assertEquals(await open(box, "src/ump.ts"), []);
});

scenario("an item is closed by its id or its words, and opens again", PROJECT, async (box) => {
  await box.ok("deferred add 'a.ts is slow' 'b.ts is slow'");
  const before = box.read(FILE);
  assertStringIncludes(await box.fails("deferred close slow"), "2 open items");
  assertStringIncludes(await box.fails("deferred close a.ts fast"), "no such item");
  await box.ok("deferred close a.ts --dry-run");
  assertEquals(box.read(FILE), before);
  await box.ok(["deferred", "close", (await box.json("deferred list b.ts")).items[0].id]);
  assertEquals(box.read(FILE), before.replace("- b.ts", "- [x] b.ts"));
  assertEquals(await open(box), ["a.ts is slow"]);
  await box.ok("review defer 'b.ts is slow' --from review");
  assertEquals(box.read(FILE), before);
});

scenario("entries of BMad Method 6.12 are read and closed", {
  ...PROJECT,
  [FILE]:
    "- source_spec: `spec-1.md`\r\n  summary: 'Retries: none'\r\n  evidence: See src/net.ts:4,\r\n    twice.\r\n" +
    "- source_spec: `spec-1.md`\r\n  summary: No log\r\n  evidence: none\r\n",
}, async (box) => {
  const [{ text, evidence, source }, other] = (await box.json("deferred list src/net.ts")).items;
  assertEquals([text, evidence, source, other], ["Retries: none", "See src/net.ts:4, twice.", "spec-1.md", undefined]);
  await box.ok("deferred close Retries");
  assertEquals(await open(box), ["No log"]);
});

scenario("branches that add and close items merge without a conflict", PROJECT, async (box) => {
  await box.ok("deferred add old");
  box.commit();
  box.git("checkout -qb side");
  await box.ok("deferred add theirs");
  box.commit();
  box.git("checkout -q main");
  await box.ok("deferred close old");
  await box.ok("deferred add ours --from review");
  box.commit();
  box.git("merge -q --no-edit side");
  assertEquals(await open(box), ["ours", "theirs"]);
});

property("each list entry is read back, open unless it is ticked", 200, (random) => {
  const items = Array.from({ length: random.int(0, 8) }, (_, at) => (
    {
      text: `${random.pick(["a.ts:1", "`$5`", "é", "summary", "# x", "[link](y)"])} ${at}`,
      open: random.pick([true, false]),
    }
  ));
  const end = random.pick(["\n", "\r\n"]);
  const lines = items.map(({ text, open }) =>
    `${random.pick(["", `${end}## Part${end}`])}${random.pick(["-", "*", "1."])} ${open ? "" : "[x] "}${text}${end}`
  );
  assertEquals(parseDeferred(lines.join("")).map(({ text, open }) => ({ text, open })), items);
});

Deno.test("an item with a no-break space after its dash, or in its box, is read", () => {
  const items = parseDeferred("-\u00a0Leaks\n- [\u00a0]\u00a0Stalls\n*\u202f[x] Hums\n");
  assertEquals(items.map(({ text, open }) => [text, open]), [["Leaks", true], ["Stalls", true], ["Hums", false]]);
});
