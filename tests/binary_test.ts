// The compiled program, copied out of the checkout and run with an empty environment.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PLANNING } from "./helpers/project.ts";
import { scenario, text } from "./helpers/sandbox.ts";
import { sample, tgz, unixScenario } from "./modules/fixtures.ts";
import { BINARY } from "./scripts/helpers.ts";

const NAME = Deno.build.os === "windows" ? "troupe.exe" : "troupe";
const NOBODY = 65534;

function copyOfBinary(box, options = {}) {
  const binary = box.path(`../${NAME}`);
  Deno.copyFileSync(BINARY, binary);
  return (...args) => {
    const { code, stdout, stderr } = new Deno.Command(binary, { args, clearEnv: true, ...options }).outputSync();
    return { code, stdout: text(stdout), stderr: text(stderr) };
  };
}

scenario("the binary installs, takes an override, and runs a sprint", (box) => {
  const run = copyOfBinary(box);
  const troupe = (...args) => {
    const result = run(...args);
    assertEquals(result.code, 0, result.stdout + result.stderr);
    return result;
  };

  assertStringIncludes(troupe("install", "--yes", "--tools", "claude-code").stderr, "PATH");
  box.write({ "_bmad/custom/bmad-quick-dev.toml": '[workflow]\npersistent_facts = ["Money is in cents."]\n' });
  assertStringIncludes(troupe("activate", "bmad-quick-dev").stdout, "- Money is in cents.");

  box.write({ [`${PLANNING}/epics.md`]: "## Epic 1: Seeds\n### Story 1.1: List Seeds\n### Story 1.2: Swap Seeds\n" });
  troupe("sprint", "plan");
  troupe("sprint", "set", "1.2", "in-progress");
  const { stories, recommendation } = JSON.parse(troupe("sprint", "status", "--json").stdout);
  assertEquals([stories, recommendation.story_key], [{ backlog: 1, "in-progress": 1 }, "1-2-swap-seeds"]);
  assertStringIncludes(box.read(`${IMPLEMENTATION}/sprint-status.yaml`), "  epic-1: in-progress\n");
});

scenario("the binary packs a bundle, and opens it with zero padding", async (box) => {
  const run = copyOfBinary(box);
  box.write({ "m.tgz": await tgz(sample()) });
  assertEquals(run("bundle", "--custom-source", "m.tgz", "--output", "b.tgz").code, 0);
  Deno.writeFileSync("b.tgz", new Uint8Array(10_240), { append: true });
  assertEquals(run("install", "--yes", "--tools", "claude-code", "--custom-source", "b.tgz").code, 0);
  assertStringIncludes(box.read(".claude/skills/acme-one/SKILL.md"), "Begin.");
});

unixScenario("a read-only folder gets one message and no partial write", (box) => {
  // Root may write anywhere.
  const run = copyOfBinary(box, Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {});
  Deno.chmodSync(box.path(".."), 0o755);
  Deno.chmodSync(box.root, 0o555);
  const { code, stdout, stderr } = run("install", "--yes", "--tools", "claude-code");
  assertEquals([code, stdout, stderr.trim().split("\n").length, box.snapshot()], [1, "", 2, {}]);
  assertStringIncludes(stderr, "permission denied");
});
