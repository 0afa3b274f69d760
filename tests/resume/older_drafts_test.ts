import { assertMatch } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const draft = (steps) => `---\nstatus: draft\nstepsCompleted: [${steps}]\n---\n\n# Lamp\n`;

scenario("a draft from before two steps were joined resumes at the step that holds its next one", {
  "_bmad-output/planning-artifacts/architecture.md": draft("drivers, decisions, structure"),
  "_bmad-output/planning-artifacts/ux-design-specification.md": draft("experience"),
}, async (box) => {
  await box.ok("install --yes --tools claude-code");
  for (const name of ["bmad-architecture", "bmad-create-architecture"]) {
    assertMatch((await box.ok(`resume ${name}`)).stdout, /Step: step-02-structure.md\nDocument: .*architecture.md/);
  }
  assertMatch(
    (await box.ok("resume bmad-ux")).stdout,
    /Step: step-01-flows.md\nDocument: .*ux-design-specification.md/,
  );
});
