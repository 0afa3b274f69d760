import { assertEquals } from "@std/assert";
import { findCalls } from "../../../src/install/calls/text_calls.ts";

const called = (text) => [...new Set(findCalls(text).map((call) => `${call.kind} ${call.name ?? call.path}`))];

Deno.test("finds the skills, scripts and files that a text calls", () => {
  const cases = [
    ["Invoke `kit-a`, then `kit-b`.", ["skill kit-a", "skill kit-b"]],
    ["Invoke the bmad-old skill, or type /bmad-new.", ["skill bmad-old", "skill bmad-new"]],
    ["@skills/kit-a", ["skill kit-a"]],
    ['uv run "{project-root}/_bmad/kit/save.py" -x', ["script _bmad/kit/save.py"]],
    ["`{skill-root}/bin/go.sh` and `node scripts/a.mjs`", ["script bin/go.sh", "script scripts/a.mjs"]],
    ["LOAD @{project-root}/_bmad/core/tasks/flow.xml.", ["file _bmad/core/tasks/flow.xml"]],
    ["# Run `kit-a`\nWrite _bmad/kit/out.md, see docs/bmad-x and read _bmad/{name}/a.md", []],
  ];
  for (const [text, expected] of cases) assertEquals(called(text), expected, text);
});
