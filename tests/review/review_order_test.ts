import { assertEquals } from "@std/assert";
import { checkReviewOrder, linkReviewOrder } from "../../src/review/review_order.ts";

const spec = (stop) => ({ path: "/none/spec.md", text: `## Suggested Review Order\n- ${stop}\n` });

Deno.test("a place too long for a file name is a broken stop", () => {
  const name = "a".repeat(5000);
  const file = spec(`\`${name}:1\` [b](${name})`);
  assertEquals(linkReviewOrder(file, "/"), file.text);
  assertEquals(checkReviewOrder({ ...file, path: "/spec.md" }).map(({ rule }) => rule), ["broken-stop"]);
});

Deno.test("backticks in a label that is never closed stay as they are", () => {
  const file = spec(`[${"a``".repeat(200)}`);
  assertEquals(linkReviewOrder(file, "/none"), file.text);
});
