// Follows docs/tutorial.md with the compiled program. A `text` block holds lines that the block before it must print.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { delimiter, dirname, join } from "node:path";
import { CHECKOUT } from "../helpers/sandbox.ts";
import { BINARY, exec, IS_UNIX, scenarioIf } from "./helpers.ts";

const END_OF_BLOCK = "--- end of block ---";

function blocksOf(markdown) {
  const blocks = [];
  for (const [, language, code] of markdown.matchAll(/^```(sh|text)\n(.*?)^```$/gms)) {
    if (language === "sh") blocks.push({ code, expected: [] });
    else blocks.at(-1).expected = code.trimEnd().split("\n");
  }
  return blocks;
}

scenarioIf(IS_UNIX, "the tutorial's commands work, print what it shows, and finish a story", async (box) => {
  const blocks = blocksOf(Deno.readTextFileSync(join(CHECKOUT, "docs/tutorial.md")));
  assert(blocks.some(({ expected }) => expected.length));
  const script = blocks.map(({ code }) => `${code}echo '${END_OF_BLOCK}'\n`).join("");
  const env = { PATH: dirname(BINARY) + delimiter + Deno.env.get("PATH") };
  const outputs = (await exec(["sh", "-ec", script], { env })).stdout.split(END_OF_BLOCK);
  for (const [index, { expected }] of blocks.entries()) {
    for (const line of expected) assertStringIncludes(outputs[index], line);
  }
  assertEquals((await box.json("sprint status", { cwd: "hello" })).stories, { backlog: 2, done: 1 });
  assertEquals(box.git("status --short", { cwd: "hello" }), "");
});
