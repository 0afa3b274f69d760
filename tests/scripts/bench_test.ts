import { assertStringIncludes, assertThrows } from "@std/assert";
import { runChecked } from "../../scripts/bench/measure.ts";
import { report } from "../../scripts/bench/report.ts";
import { BINARY } from "./helpers.ts";

Deno.test("the benchmark times no command that fails or gives a wrong result", () => {
  const contender = (flag, succeeded) => ({ command: [BINARY, flag], cwd: ".", env: Deno.env.toObject(), succeeded });
  assertThrows(() => runChecked(contender("--no-such-flag", () => true)), Error, "it exited with 2");
  assertThrows(() => runChecked(contender("--version", (stdout) => stdout === "")), Error, "its result is wrong");
});

Deno.test("a target is judged on the median of the pairs", () => {
  const tables = report([{
    name: "sow",
    targets: [
      { kind: "ratio", against: "reference", most: 0.5 },
      { kind: "added", against: "reference", most: -20 },
      { kind: "memory", most: 60 },
    ],
    samples: {
      Troupe: { milliseconds: [10, 90, 30], peakMebibytes: 60 },
      reference: { milliseconds: [40, 100, 25], peakMebibytes: 20 },
    },
  }]);
  assertStringIncludes(tables, "| time ÷ reference | 0.90 | 0.50 | **no** |");
  assertStringIncludes(tables, "| time − reference | -10 ms | -20 ms | **no** |");
  assertStringIncludes(tables, "| peak memory | 60 MiB | 60 MiB | yes |");
  assertStringIncludes(tables, "| sow | Troupe | 30.0 | 10–90 | 60 |");
});
