import { assertEquals } from "@std/assert";
import { unifiedDiff } from "../../src/formats/diff.ts";
import { property } from "../helpers/random.ts";

const linesOf = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function patched(before, diff) {
  const old = linesOf(before);
  const result = [];
  let at = 0;
  for (const [, line, bare] of diff.matchAll(/([^\n]*\n)(\\ No newline[^\n]*\n)?/g)) {
    const [, start, length] = /^@@ -(\d+)(?:,(\d+))?/.exec(line) ?? [];
    const content = line.slice(1, bare ? -1 : undefined);
    if (start) result.push(...old.slice(at, at = length === "0" ? Number(start) : start - 1));
    else if (line[0] !== "+") assertEquals(old[at++], content);
    if (!start && line[0] !== "-") result.push(content);
  }
  return [...result, ...old.slice(at)].join("");
}

function commonLines(a, b) {
  let row = Array(b.length + 1).fill(0);
  for (const line of a) {
    row = b.reduce((next, other, j) => [...next, line === other ? row[j] + 1 : Math.max(next[j], row[j + 1])], [0]);
  }
  return row.at(-1);
}

Deno.test("a diff has three lines of context, and marks a missing line end", () => {
  assertEquals(unifiedDiff("a\n", "a\n"), "");
  assertEquals(unifiedDiff("", "a\n"), "@@ -0,0 +1 @@\n+a\n");
  assertEquals(
    unifiedDiff("1\n2\n3\n4\n5\n6\n7\n8\n9", "0\n1\n2\n3\n4\n5\n6\n7\n8\nx\n"),
    "@@ -1,3 +1,4 @@\n+0\n 1\n 2\n 3\n@@ -6,4 +7,4 @@\n 6\n 7\n 8\n-9\n\\ No newline at end of file\n+x\n",
  );
});

property("a diff turns one text into the other with the fewest edits", 500, (random) => {
  const [before, after] = [0, 1].map(() =>
    random.list(0, 30, () => random.pick(["a\n", "a\n", "a\n", "b\n", "\n", "c\r\n", "d"])).join("")
  );
  const diff = unifiedDiff(before, after);
  const [old, fresh] = [before, after].map(linesOf);
  assertEquals(patched(before, diff), after);
  assertEquals(
    diff.split("\n").filter((line) => /^[+-]/.test(line)).length,
    old.length + fresh.length - 2 * commonLines(old, fresh),
  );
});

Deno.test("texts with nothing in common still get a true diff", () => {
  const [before, after] = ["a", "b"].map((mark) =>
    Array.from({ length: 3000 }, (_, line) => `${mark}${line}\n`).join("")
  );
  assertEquals(patched(before, unifiedDiff(before, after)), after);
});
