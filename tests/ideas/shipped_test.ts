import { assert, assertEquals } from "@std/assert";
import { readWindows } from "../../src/ideas/research/freshness.ts";
import { scenario } from "../helpers/sandbox.ts";

scenario("the built-in groups, libraries and packs are whole", async (box) => {
  await box.ok("install --yes --tools claude-code --modules core");
  const { stdout, stderr } = await box.ok("roster code-review-crew anti-consensus-club --json");
  assertEquals([JSON.parse(stdout).members.filter(({ persona }) => persona).length, stderr], [9, ""]);

  for (const skill of ["bmad-brainstorming", "bmad-advanced-elicitation"]) {
    const { rows } = await box.json(`doc pick ${skill}`);
    assertEquals(new Set(rows.map(({ name }) => name.toLowerCase())).size, rows.length);
    assertEquals(rows.filter((row) => !Object.values(row).every(Boolean)), []);
  }

  const { workflow } = await box.json("resolve --skill bmad-deep-recon");
  for (const { pack } of workflow.research_types) {
    const text = box.read(pack.replace("{skill-root}", ".claude/skills/bmad-deep-recon"));
    assert(readWindows(/^Freshness: `(.*)`$/m.exec(text)[1], pack).size);
  }
});
