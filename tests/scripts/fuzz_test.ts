import { assertEquals, assertMatch } from "@std/assert";
import { withTemporaryFolder } from "../../scripts/build/script.ts";
import { describeInput, expand, randomInput } from "../../scripts/fuzz/input.ts";
import { judge } from "../../scripts/fuzz/judge.ts";
import { PARSERS as REAL_PARSERS } from "../../scripts/fuzz/parsers.ts";
import { Runner } from "../../scripts/fuzz/runner.ts";
import { search, tryCase } from "../../scripts/fuzz/search.ts";
import { property } from "../helpers/random.ts";
import { PARSERS } from "./planted_parsers.ts";

const LETTERS = [{ text: "a", repeats: true }];
/** A parser whose time is worked out from its input, so that no test depends on a clock. */
const costing = (cost) => (text) => Promise.resolve({ kind: "done", cpuMs: cost(text) });
const plantedRunner = () => new Runner(import.meta.resolve("./planted_parsers.ts"), ".");

Deno.test("a planted crash is found, shrunk, and found again by its seed and case", async () => {
  await using runner = plantedRunner();
  const subject = { ...PARSERS.crashing, measure: (text) => runner.measure("crashing", text) };
  const { find } = await search(subject, 7, 600);
  assertMatch(find.fault.detail, /^TypeError: .*planted_parsers\.ts:\d+/);
  assertEquals(find.input.map(({ text }) => text).join(""), "!");
  assertEquals(await tryCase(subject, 7, find.caseNumber), find);
});

Deno.test("the search outlives a parser that hangs or dies, and a TroupeError is no crash", async () => {
  await using runner = plantedRunner();
  assertEquals(await runner.measure("hanging", `${"a".repeat(64)}!`), { kind: "hang" });
  assertMatch((await runner.measure("dying", "")).error, /^the process ended with/);
  assertEquals((await runner.measure("refusing", "")).kind, "done");
});

Deno.test("quadratic time is found, and shrunk to the character at fault", async () => {
  const measure = costing((text) => text.length / 1e4 + text.split("]").length ** 2 / 1e6);
  const { find } = await search({ ...PARSERS.crashing, measure }, 1, 600);
  assertEquals([find.fault.kind, find.input.map(({ text }) => text).join("")], ["slow", "]"]);
});

Deno.test("linear time is no fault, however slow, and nor is one slow run or one jump", async () => {
  assertEquals(await judge(costing(({ length }) => length), LETTERS, 4096), undefined);
  for (const slowRuns of [1, 2, 3]) {
    let left = slowRuns;
    const measure = costing(({ length }) => length === 4096 && left-- > 0 ? 500 : 0.1);
    assertEquals(await judge(measure, LETTERS, 4096), undefined);
  }
  assertEquals(await judge(costing(({ length }) => length < 4096 ? 0.1 : length / 10), LETTERS, 4096), undefined);
});

property("the printed expression gives the input", 200, (random) => {
  const input = randomInput(random, REAL_PARSERS.toml);
  assertEquals(eval(describeInput(input, 64)), expand(input, 64));
});

Deno.test("each parser accepts its samples, so that fuzzing starts from valid input", () =>
  withTemporaryFolder(async (folder) => {
    for (const { samples, parse } of Object.values(REAL_PARSERS)) {
      for (const sample of samples) await parse(sample, folder);
    }
  }));
