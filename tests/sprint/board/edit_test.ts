import { assertEquals, assertThrows } from "@std/assert";
import { parseBoard } from "../../../src/sprint/board/board.ts";
import { applyEdits, statusEdit } from "../../../src/sprint/board/edit.ts";
import { board } from "../helpers.ts";

const BEFORE = parseBoard(board("1-1-lamp: backlog, 1-2-switch: done"));
const [LAMP, SWITCH] = BEFORE.rows;
const REVIEW = statusEdit(BEFORE, LAMP, "review");

Deno.test("an edit that reads back as intended is made", () => {
  assertEquals(applyEdits(BEFORE, [REVIEW]).lines.join(""), board("1-1-lamp: review, 1-2-switch: done"));
});

const FAULTY = [
  ["writes another status", { ...REVIEW, replace: "  1-1-lamp: done" }, '"1-1-lamp" would read wrongly'],
  ["changes another row", { line: SWITCH.line, replace: "  1-2-switch: backlog" }, '"1-2-switch" would read wrongly'],
  ["adds a row unannounced", { line: LAMP.line, add: ["  1-3-wick: done"] }, '"1-3-wick" would read wrongly'],
  ["drops a row", { line: SWITCH.line, replace: null }, "a row would be lost"],
  ["repeats a key", { line: 1, add: ["project: other"] }, 'the key "project" is on lines'],
];

for (const [fault, edit, reason] of FAULTY) {
  Deno.test(`an edit that ${fault} is refused`, () => {
    assertThrows(() => applyEdits(BEFORE, [edit]), Error, `after the change, ${reason}`);
  });
}
