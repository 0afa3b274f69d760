import { assert, assertStringIncludes } from "@std/assert";
import { withTool } from "./workbench.ts";

withTool("claude-code", "with its rule, and skills that git ignores, the briefing costs no turn", async (bench) => {
  bench.project.write({ ".gitignore": ".claude/\n" });
  await bench.installWithRules();
  // deno-lint-ignore require-yield
  const { output, finished } = await bench.runWithModel(["claude", "-p", "/bmad-help"], function* (request) {
    assertStringIncludes(request, "# bmad-help: follow these sections in order");
  });
  assert(finished, output);
});
