import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { needsBirthTime } from "../fixtures.ts";

const LOCKFILE = "_bmad/_config/troupe-lock.json";
const SKILL = ".claude/skills/payroll/SKILL.md";
const SOURCE = {
  "../private/module.yaml": "code: private\n",
  "../private/payroll/SKILL.md": "---\nname: payroll\ndescription: Pays.\n---\n\nFirst.\n",
};

scenario("a source outside the project is trusted where it was typed, and not in a clone", SOURCE, async (box) => {
  box.write({ ".gitignore": ".claude\n" });
  await box.ok("install --yes --tools claude-code --custom-source ../private");
  box.commit();
  box.git("clone -q . ../clone");
  const inClone = { cwd: "../clone" };

  assertMatch(await box.fails("install --yes --frozen", inClone), /outside the project/);
  assertStringIncludes((await box.ok("install --yes", inClone)).stderr, "troupe trust");
  assertStringIncludes((await box.ok("update --yes", inClone)).stderr, "troupe trust");
  assert(!box.exists(`../clone/${SKILL}`));
  assert((await box.json("doctor", { ...inClone, code: 1 })).findings.some(({ rule }) => rule === "outside-project"));
  await box.ok("trust ../private", inClone);
  await box.ok("install --yes", inClone);
  assert(box.exists(`../clone/${SKILL}`));

  // As after a pull: the lockfile is no longer the one that this machine wrote.
  box.write({ [LOCKFILE]: `${box.read(LOCKFILE)}\n`, "../private/payroll/more.md": "More.\n" });
  await box.ok("update --yes");
  assert(box.exists(".claude/skills/payroll/more.md"));
});

scenario(needsBirthTime("an install from before the trust record keeps its source"), SOURCE, async (box) => {
  await box.ok("install --yes --tools claude-code --custom-source ../private");
  Deno.removeSync(box.path("../home/.config"), { recursive: true });
  const journal = "_bmad/_config/troupe-state/undo.json";
  box.write({ [journal]: JSON.stringify({ ...JSON.parse(box.read(journal)), knowsTrust: undefined }) });
  box.write({ "../private/payroll/more.md": "More.\n" });
  await box.ok("update --yes");
  assert(box.exists(".claude/skills/payroll/more.md"));
});

scenario("a pulled command does not reach the home folder unasked", async (box) => {
  await box.ok("install --yes --tools claude-code --modules core --global --command ./typed");
  box.write({ [LOCKFILE]: `${box.read(LOCKFILE)}\n` });
  await box.ok("update --yes");

  box.write({ [LOCKFILE]: box.read(LOCKFILE).replace("./typed", "./pulled") });
  const before = box.snapshot("../home");
  assertStringIncludes(await box.fails("update --yes"), "troupe trust");
  assertEquals(box.snapshot("../home"), before);
  await box.ok("trust ../home/.claude/skills");
  await box.ok("update --yes");
  assertStringIncludes(box.read("../home/.claude/skills/bmad-help/SKILL.md"), "./pulled activate");
});
