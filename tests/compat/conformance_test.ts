import { assertEquals } from "@std/assert";
import { differences, Tally } from "../../scripts/conformance/tally.ts";

Deno.test("conformance sees every difference but the order of keys", () => {
  assertEquals(differences({ a: [1, { b: null }], c: "" }, { c: "", a: [1, { b: null }] }), []);
  const pairs = [[1, "1"], [[], {}], [[1, 2], [2, 1]], [[1], [1, 1]], [{ a: null }, {}], [{}, { a: false }], [
    null,
    {},
  ]];
  const tally = new Tally();
  for (const [left, right] of [...pairs, [1, 1]]) tally.compare("a pair", left, right);
  assertEquals(String(tally), "1 passed, 7 failed");
  assertEquals(differences({ a: [1] }, { a: [2] }), ["/a/0: the reference has 1, Troupe 2"]);
});
