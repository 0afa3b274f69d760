import { assert, assertEquals, assertMatch } from "@std/assert";
import { parseToml } from "../../../src/formats/toml/parse.ts";
import { toValue } from "../../../src/formats/tree.ts";
import { installedBytes } from "../../../src/install/plan/rewrite_commands.ts";
import { property } from "../../helpers/random.ts";
import { scenario, text } from "../../helpers/sandbox.ts";
import {
  drop,
  INSTALL,
  installed,
  lockOf,
  needsBirthTime,
  release,
  skillText,
  SOW,
  tree,
  withSources,
} from "../fixtures.ts";

const HOME_SOW = `../home/${SOW}`;
const skillsOf = ({ modules }) => modules.flatMap(({ skills }) => skills);
const transformed = (path, source, command) =>
  text(installedBytes({ path, bytes: new TextEncoder().encode(source), origin: path }, { command }));

withSources("--skills adds what a skill calls, and not what it only advises", async (box) => {
  const advice = "See `rest`. Run `ls`, so that `rest` works. Next, run `rest`. Offer to run `rest`.\n\n# Run `rest`";
  box.write({
    "../garden/sow/customize.toml": '[[agent.menu]]\ncode = "R"\nskill = "reap"\n# skill = "rest"\n',
    "../garden/reap/SKILL.md": skillText("reap", `First invoke the\n\`dry\` and \`bag\` skills. ${advice}`),
    "../garden/dry/SKILL.md": skillText("dry", "```\ntroupe activate guide\n```"),
    "../garden/bag/SKILL.md": skillText("bag"),
    "../garden/rest/SKILL.md": skillText("rest"),
    "../garden/module-help.csv": "G,sow,,,,,,,,,,,\nG,rest,,,,,,,,,,,\n",
  });
  assertEquals(skillsOf(await box.json(`${INSTALL} --skills sow`)), ["guide", "bag", "dry", "reap", "sow"]);
  assert(!box.read("_bmad/_config/bmad-help.csv").includes("rest"));
  assertEquals((await box.json("update")).changes, []);
  assertEquals(skillsOf(await box.json("update --skills all")).length, 6);
});

scenario("an embedded skill that names its successors comes without them, and with its aliases", async (box) => {
  const chosen = async (name) => skillsOf(await box.json(`install --tools codex --dry-run --skills ${name}`));
  assertEquals(await chosen("bmad-walkthrough"), ["bmad-checkpoint-preview", "bmad-walkthrough"]);
  assert((await chosen("bmad-agent-pm")).includes("bmad-create-prd"));
});

Deno.test("--command rewrites the start of a code span and of a line in a fence, and nothing else", () => {
  const source =
    "---\ndescription: `troupe a`\n---\ntroupe b `@ c` `x` troupe d `troupe` `troupes e` ``@ f`` `@\ng` `x troupe h`\n" +
    "\n- item\n  ```sh\n  @ i\n  echo troupe j\n  ```\ntroupe k\n";
  for (const end of ["\n", "\r\n"]) {
    const filled = (command) => source.replaceAll("\n", end).replaceAll("@", () => command);
    assertEquals(transformed("a.md", filled("troupe"), "$& t"), filled("$& t"));
    assertEquals(transformed("a.csv", filled("troupe"), "t"), filled("troupe"));
  }
});

property("--command stays text in every kind of TOML string", 200, (random) => {
  const command = `x${random.text().replace(/[`\p{Cc}]/gu, "")}x`;
  const source =
    "# `troupe a` it's\nb = \"`troupe b`\"\nc = '`troupe c`' # \"\nd = '''\n```\ntroupe d\n```'''\ne = 'troupe e'\n";
  assertEquals(toValue(parseToml(transformed("customize.toml", source, command), "")), {
    b: `\`${command} b\``,
    c: `\`${command} c\``,
    d: `\`\`\`\n${command} d\n\`\`\``,
    e: "troupe e",
  });
});

installed("the command is remembered, and checked", async (box) => {
  assertEquals((await box.json("update")).changes, []);
  assertMatch(box.read(SOW), /`\.\.\/bin\/troupe activate sow`/);
  drop(box, "../bin");
  assertEquals((await box.json("doctor", { code: 1 })).findings.map(({ rule }) => rule), ["command-not-found"]);
}, "--command ../bin/troupe");

installed(
  needsBirthTime("--global puts the skills in the home folder, and no machine path in the lock"),
  async (box) => {
    assertEquals([box.exists(HOME_SOW), box.exists(".claude")], [true, false]);
    assertEquals(Object.keys(lockOf(box).files).filter((path) => !path.startsWith("_bmad/")), []);
    assertEquals((await box.json("resolve --skill sow")).agent.name, "Sam");
    const before = tree(box, "../home/.claude");
    release(box);
    await box.ok("update");
    assertMatch(box.read(HOME_SOW), /deeper/);
    await box.ok("undo");
    assertEquals(tree(box, "../home/.claude"), before);
    await box.ok("update --no-global");
    assertEquals([box.snapshot("../home/.claude"), box.exists(SOW)], [{}, true]);
  },
  "--global",
);

installed("projects share the home folder, and the last to leave empties it", async (box) => {
  await box.ok(`${INSTALL} --global --directory ../other --skills sow`);
  release(box);
  assertEquals((await box.json("update --directory ../other")).kept, []);
  await box.ok("uninstall --yes");
  assertEquals([HOME_SOW, "../home/.claude/skills/guide"].map((path) => box.exists(path)), [true, false]);
  await box.ok("uninstall --yes --directory ../other");
  assertEquals(box.snapshot("../home/.claude"), {});
}, "--global");

installed("a clone's lock alone cannot write to the home folder", async (box) => {
  drop(box, "../home/.claude");
  assertMatch(await box.fails("install --frozen"), /install --global/);
  assertMatch(await box.fails("doctor --fix"), /install --global/);
  await box.ok("install --frozen --global");
  assert(box.exists(HOME_SOW));
}, "--global");

withSources("--skills brings the reviewers that the review layers use", async (box) => {
  for (const skill of ["bmad-quick-dev", "bmad-code-review"]) {
    const { modules } = await box.json(`install --dry-run --tools codex --skills ${skill}`);
    const reviewers = modules.flatMap(({ skills }) => skills).filter((name) => name.startsWith("bmad-review"));
    assertEquals(reviewers, ["bmad-review", "bmad-review-adversarial-general", "bmad-review-edge-case-hunter"]);
  }
});

withSources("an update keeps a skill that a chosen one no longer calls, until --skills is given again", async (box) => {
  const sow = (body) => box.write({ "../garden/sow/SKILL.md": skillText("sow", body) });
  box.write({ "../garden/rake/SKILL.md": skillText("rake", "Rake.") });
  sow("Run the skill `rake`.");
  await box.ok("install --tools codex --modules core --custom-source ../core,../garden --skills sow");
  sow("Sow.");
  assertEquals(skillsOf(await box.json("update")), ["rake", "sow"]);
  assertEquals(skillsOf(await box.json("update --skills sow")), ["sow"]);
});
