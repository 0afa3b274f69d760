import { assertEquals } from "@std/assert";
import { findCalls, findNamedPaths, findNamedSkills } from "../../../src/install/calls/text_calls.ts";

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

Deno.test("a text names more than it calls", () => {
  const text = "Of bmad-old: read $ROOT/_bmad/a.py, _bmad\\b.py, {bmad_folder}/c, ../bmad-x/d.md and _bmad/e.md/*";
  assertEquals(findNamedPaths(text).map(({ path }) => path), [
    "_bmad/a.py",
    "_bmad/b.py",
    "_bmad/c",
    "bmad-x/d.md",
    "_bmad/e.md",
  ]);
  assertEquals(findNamedSkills("Of bmad-old and bmad:bmm:dev, not docs/bmad-x").map(({ target }) => target), [
    "bmad-old",
    "bmad:bmm:dev",
  ]);
  assertEquals(called(text), []);
});
