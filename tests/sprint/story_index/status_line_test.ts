import { assert, assertEquals } from "@std/assert";
import { statesOf } from "../../../src/sprint/board/states.ts";
import { addStatusLine, readStatus, replaceStatus } from "../../../src/sprint/story_index/status_line.ts";
import { property } from "../../helpers/random.ts";

const LINES = ["Status: §", "**Status:** §", "- **Status**: `§`", "## Status\n\n§", "Status：§", "> status: ✅ §"];
const KNOWN = ["Ready for Review", "in_progress", "drafted", "In Progress", "to do", "done"];
const UNKNOWN = ["Code Review", "on hold", "Won't fix", "Terminé"];
const ABOVE = ["", "---\nowner: Ada\n---\n", "# Story 1.1\n\n", "```\nStatus: quoted\n```\n"];

property("a status is read as written, and writing one changes no other byte", 500, ({ pick, chance, text }) => {
  const isKnown = chance();
  const remark = pick(["", " (since Monday)", " - see 1.2", ", at last", isKnown ? " since Monday" : "."]);
  const shape = `${pick(ABOVE)}${pick(LINES).replace("§", `§${remark}`)}${pick(["", `\n\n## Story\n${text(20)}`])}`
    .replace(/\r?\n/g, pick(["\n", "\r\n", "\r"]));
  const [before, after] = [pick(isKnown ? KNOWN : UNKNOWN), pick(statesOf("story"))];
  assertEquals(readStatus(shape.replace("§", before)), before);
  assertEquals(replaceStatus(shape.replace("§", before), after), shape.replace("§", after));
  assertEquals(readStatus(shape.replace("§", after)), after);
});

const PIECES = ["Status", "Status:", "**Status**", "## Status", "# Title", "---", "```", "\n", "\n", "\n\n", "review"];

property("in any text, what is written is read back in place of what was read", 3000, (random) => {
  const { pick, chance, list, text } = random;
  const before = list(0, 10, () => chance(0.7) ? pick(PIECES) : text(3)).join("");
  const after = replaceStatus(before, "blocked") ?? addStatusLine(before, "blocked");
  assertEquals(readStatus(after), "blocked", JSON.stringify(after));
  const [head, tail] = after.split("blocked");
  if (readStatus(before)) assertEquals(head + readStatus(before) + tail, before);
  else assert(isSubsequence(before, after), JSON.stringify(after));
});

function isSubsequence(part, whole) {
  let found = 0;
  for (const character of whole.split("")) if (character === part[found]) found++;
  return found === part.length;
}

Deno.test("a heading, a label or a sentence below an empty label is no status", () => {
  for (const below of ["## Story", "Review: Ada", "As a cook I want soup"]) {
    assertEquals(readStatus(`Status:\n\n${below}\n`), undefined);
    assertEquals(replaceStatus(`Status:\n\n${below}\n`, "done"), `Status: done\n\n${below}\n`);
  }
});

Deno.test("a status in the author's own words stays, as a remark", () => {
  assertEquals(
    replaceStatus("Status: waiting for the lawyers\n", "done"),
    "Status: done (was: waiting for the lawyers)\n",
  );
});

Deno.test("a team's own words are one status, though they start with a state", () => {
  assertEquals(readStatus("Status: Review failed today", new Map([["review-failed", "blocked"]])), "Review failed");
});
