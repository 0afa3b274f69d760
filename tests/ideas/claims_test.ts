import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const report = (text, numbers = ["[1]", "[2]", "[3]"]) =>
  `---\nfreshness: "price=3, size=18"\n---\n${text}\n\n| n | Claim | Publisher |\n|---|---|---|\n` +
  numbers.map((number) => `| ${number} | A claim | [Seeds](https://seeds.example) |\n`).join("");
const RUN = {
  "run/research.md": report("Cheap [1][2], and large [3]."),
  "run/.memlog.md": `---
topic: Seeds
---

- (decision) Go deep
- (claim) ref=[1] status=unverified class=price pub=2026-01 — A packet costs 2 euros
- (claim) ref=[2] status=verified class=price pub=2020-01 — Postage is free
- (claim) ref=[3] status=disputed class=Size pub=2025 — A million buyers
- (claim) ref=[1] status=verified
- (claim) ref=[2] status=overturned — Postage is charged
`,
};
const rules = ({ findings }) => findings.map(({ rule, line }) => [rule, line]);

scenario("claims are counted by their last status, and go stale by their class", RUN, async (box) => {
  const { counts, next_recheck, findings } = await box.json("doc claims run --today 2026-04-01");
  assertEquals(counts, { verified: 1, unverified: 0, disputed: 1, overturned: 1, total: 3, stale: 1 });
  assertEquals([next_recheck, rules({ findings })], ["2026-07-01", [["overturned-source", 9]]]);
  const { stdout } = await box.ok("doc claims run/research.md --today 2026-04-01");
  assertStringIncludes(stdout, "Stale since 2026-04-01: [1] (price) A packet costs 2 euros\n");
  assertEquals((await box.json("doc claims run --today 2026-04-01 --window price=4")).counts.stale, 0);
});

scenario("citations and sources must match, and code and rankings are neither", async (box) => {
  const text = "Use `rows[0]` [1][4].\n\n| 1 | Best [2] |\n| 9 | Worst |";
  box.write({ "r.md": report(text, ["[1]", "[2]", "[2]", "[3]"]), "plain.md": report(text, [1, 2, 4]) });
  assertEquals(rules(await box.json("doc claims r.md", { code: 1 })), [
    ["dangling-citation", 4],
    ["duplicate-source", 13],
    ["uncited-source", 14],
  ]);
  assertMatch((await box.ok("doc claims plain.md")).stdout, /has no log.*\n.*3 sources, 0 errors/);
});

scenario("a claim that cannot be judged is named, in one warning for each reason", RUN, async (box) => {
  box.write({
    "run/.memlog.md": "- (claim) ref=[1] status=sure class=price pub=2026-13\n- (claim) status=verified class=law\n",
  });
  assertEquals((await box.json("doc claims run")).findings.map(({ message }) => message), [
    "The log has no claim for [2], [3]",
    "No known status is logged for [1]",
    "No date of publication is logged for [1], line 2",
    "No limit of age is set for the class of line 2",
  ]);
});

scenario("a bad window, day or path is refused", RUN, async (box) => {
  assertStringIncludes(await box.fails("doc claims run --window price"), '"price" is not CLASS=MONTHS');
  assertStringIncludes(await box.fails("doc claims run --today soon"), '"soon" is not a date');
  assertStringIncludes(await box.fails("doc claims ."), "research.md");
});
