// A clone whose install is not in git.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";
import { board } from "../sprint/helpers.ts";

const CLONE = { "docs/sprint-status.yaml": board("1-1-lamp: review"), "docs/1-1-lamp.md": "Status: review\n" };

for (const [name, files] of [["no _bmad", {}], ["no configuration", { "_bmad/_config/manifest.yaml": "" }]]) {
  scenario(`with ${name}, the printed line settles the board`, { ...CLONE, ...files }, async (box) => {
    await box.ok(/troupe (config set .*)/.exec((await box.ok("sprint status")).stderr)[1]);
    assertEquals((await box.ok("sprint status")).stderr, "");
  });
}

scenario("review target knows the stories of a clone without an install", CLONE, async (box) => {
  box.git("init");
  box.commit();
  box.write({ "lamp.js": "on();\n" });
  assertStringIncludes((await box.ok("review target")).stdout, "--story 1-1-lamp");
});
