import { assertEquals } from "@std/assert";
import { checkDocument } from "../../src/documents/check.ts";

const check = (text) => checkDocument({ path: "/none/a.md", sharded: false, parts: [{ path: "/none/a.md", text }] });

Deno.test("a rule lists 50 findings and counts the others, and hides no other rule", () => {
  const { findings, errors } = check(`${"{name}\n".repeat(1000)}[a](gone.md)\n`);
  assertEquals([errors, findings.length], [1001, 52]);
  assertEquals(findings.slice(49).map(({ line, message }) => [line, message]), [
    [50, "{name} is not filled in"],
    [1001, "gone.md leads to no file"],
    [1000, "950 more placeholder findings, up to this line, are not listed"],
  ]);
  assertEquals(check("{name}\n".repeat(51)).findings.at(-1).message, "{name} is not filled in");
});

Deno.test("a repeated broken link is reported on each of its lines", () => {
  assertEquals(check("[a](gone.md)\n\n[b](gone.md)\n").findings.map(({ line }) => line), [1, 3]);
});

Deno.test("comments that are never closed are text, and a long row of line numbers is a path", () => {
  const { findings } = check(`# A\n<!-- b -->\n# C\nd${"<!--".repeat(100_000)}\n[e](<${":1".repeat(100_000)}x>)`);
  assertEquals(findings.map(({ rule, line }) => [rule, line]), [["empty-section", 1], ["broken-link", 5]]);
});

Deno.test("a brace before millions of letters is no placeholder", () => {
  assertEquals(check(`{点${"a".repeat(30_000_000)} {name}`).findings.map(({ message }) => message), [
    "{name} is not filled in",
  ]);
});

Deno.test("an underlined section can be empty, and a subsection in the next shard fills one", () => {
  assertEquals(check("A\n===\n\nB\n===\ntext\n").findings.map(({ line }) => line), [1]);
  const parts = ["# A\n", "## B\n", "## C\ntext\n"].map((text, index) => ({ path: `/none/${index}.md`, text }));
  assertEquals(checkDocument({ path: "/none", sharded: true, parts }).findings.map(({ file }) => file), ["/none/1.md"]);
});
