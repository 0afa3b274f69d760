import { assert, assertEquals, assertMatch } from "@std/assert";
import { drop, LOCK, lockOf, tree, withSources } from "../fixtures.ts";
import { BUILD, HELPERS, WITH_SKILLS } from "./bmad_fixtures.ts";

const COPY = BUILD.replace(".claude", ".agents");
const EDITED = { [BUILD]: `${WITH_SKILLS[BUILD]}Mine.\n`.replaceAll("\n", "\r\n") };
const rules = async (box) => (await box.json("doctor")).findings.map(({ rule }) => rule);

function theirs(name, files, body) {
  withSources(name, (box) => {
    box.write({ ...WITH_SKILLS, ...files });
    return body(box);
  });
}

theirs("adopt rewires the helpers, needs no Python, settles, and can be undone", {}, async (box) => {
  const before = tree(box);
  assertMatch((await box.ok("adopt --diff")).stdout, /^\+Run `troupe compat resolve_config --key core`\.$/m);
  const planned = await box.json("adopt --dry-run");
  assertEquals(tree(box), before);

  const result = await box.json("adopt");
  assertEquals({ ...result, dry_run: true }, planned);
  assertEquals([result.edited, result.backup, result.warnings], [[], null, []]);
  assertEquals(result.needs_python, []);
  assertMatch(box.read(".claude/skills/bmad-build/customize.toml"), /`troupe compat memlog append`/);
  assertEquals(await rules(box), []);
  for (const line of ["adopt", "update", "install --frozen"]) assertEquals((await box.json(line)).changes, []);
  assertMatch(await box.fails("adopt --command ./t"), /troupe update --command/);
  await box.ok("undo");
  assertEquals(tree(box), before);
});

theirs("an earlier edit is kept and rewired, and no copy of it passes for unedited", EDITED, async (box) => {
  assertEquals((await box.json("adopt")).edited, [BUILD]);
  await box.ok("update --tools claude-code,codex");
  await box.ok("update --command ./t");
  const wanted = EDITED[BUILD].replace(`uv run ${HELPERS}/resolve_config.py`, "./t compat resolve_config");
  assertEquals([box.read(BUILD), box.read(COPY)], [wanted, wanted]);
  assertEquals((await box.json("status")).files.edited, [COPY, BUILD]);
  assertEquals((await box.json("update")).changes, []);

  assertEquals((await box.json("update --tools codex")).kept, [{ path: BUILD, reason: "edited" }]);
  assertEquals((await box.json("uninstall --yes --dry-run")).kept.map(({ path }) => path), [COPY, BUILD]);
  assertEquals(box.read(`${(await box.json("install --replace")).backup}/${COPY}`), wanted);
  assertEquals([box.read(COPY).includes("activate bmad-build"), box.exists("_bmad/scripts")], [true, false]);
});

theirs("an edited launcher stays", {
  "_bmad/_config/manifest.yaml": WITH_SKILLS["_bmad/_config/manifest.yaml"] + "  - opencode\n",
  ".opencode/commands/bmad-build.md": "---\ndescription: d\n---\n\n@skills/bmad-build\nBe brief.\n",
  ".opencode/commands/bmad-retrospective.md": "---\ndescription: Mine\n---\n\n@skills/bmad-retrospective\n",
  ".opencode/commands/bmad-review.md": "---\ndescription: 'd'\n---\n\n@skills/bmad-review\n",
}, async (box) => {
  assertEquals((await box.json("adopt")).kept.length, 2);
  await box.ok("uninstall --yes");
  assertEquals(Object.keys(box.snapshot(".opencode/commands")), ["bmad-build.md", "bmad-retrospective.md"]);
});

theirs("a helper that someone has changed goes on being called", {
  ".claude/skills/bmad-retrospective/scripts/git_evidence.py": "print('ours')\n",
}, async (box) => {
  const { needs_python } = await box.json("adopt");
  assertEquals(needs_python[0], {
    skill: "bmad-retrospective",
    scripts: [{ path: "scripts/git_evidence.py", purpose: null }],
  });
});

const OVERRIDE = { "_bmad/custom/bmad-build.toml": `[workflow]\non_complete = "uv run ${HELPERS}/memlog.py set"\n` };

theirs("a call in an override is reported, and not rewritten", OVERRIDE, async (box) => {
  assertMatch((await box.ok("adopt")).stdout, /custom\/bmad-build\.toml:2 +write `troupe compat memlog`/);
  assertEquals(box.read("_bmad/custom/bmad-build.toml"), OVERRIDE["_bmad/custom/bmad-build.toml"]);
  assert((await rules(box)).includes("python-in-override"));
});

theirs("a config.yaml becomes a mirror unless it holds more", {
  "_bmad/core/config.yaml": "user_name: Zed\nmood: fair\n",
  "_bmad/bmm/config.yaml": `${WITH_SKILLS["_bmad/bmm/config.yaml"]}# A remark\n`,
}, async (box) => {
  const { warnings, backup } = await box.json("adopt");
  assertMatch(warnings.join(), /core\/config\.yaml holds values that config\.toml lacks/);
  assertMatch(box.read(`${backup}/_bmad/bmm/config.yaml`), /A remark/);
  await box.ok("config set user_name Yan");
  assertMatch(box.read("_bmad/bmm/config.yaml"), /user_name: Yan/);
  assertEquals(box.read("_bmad/core/config.yaml"), "user_name: Zed\nmood: fair\n");
});

theirs("personal answers that only a config.yaml still has are kept", {}, async (box) => {
  drop(box, "_bmad/config.user.toml");
  await box.ok("adopt");
  assertMatch(box.read("_bmad/config.user.toml"), /communication_language = "Dutch"/);
});

theirs("a clone gets its personal files, and never loses track of skills that it lacks", EDITED, async (box) => {
  await box.ok("adopt");
  box.commit();
  box.git("clone -q . ../clone");
  const inClone = { cwd: "../clone" };
  await box.ok("install --frozen --user-name Kim", inClone);
  assertEquals(box.git("status --porcelain", inClone), "");
  assertMatch(box.read("../clone/_bmad/config.user.toml"), /Kim/);
  await box.ok("render --skill bmad-build", inClone);

  drop(box, "../clone/.claude");
  for (const line of ["install --frozen", "update"]) assertMatch(await box.fails(line, inClone), /has no source/);
  assertEquals(box.read(`../clone/${LOCK}`), box.read(LOCK));
});

theirs("--force does without a skill that was deleted, and uninstall takes the rest", {}, async (box) => {
  await box.ok("adopt");
  drop(box, ".claude/skills/bmad-review");
  await box.ok("update --force");
  assertEquals([lockOf(box).modules[0].skills, await rules(box)], [[], []]);
  await box.ok("uninstall --yes");
  assertEquals([box.exists(".claude"), box.exists("_bmad/scripts"), box.exists("_bmad/config.toml")], [
    false,
    false,
    true,
  ]);
});

theirs("an adopted project takes another module, and moves its documents", { "out/plans/prd.md": "x" }, async (box) => {
  await box.ok("adopt");
  const { backup } = await box.json("update --custom-source ../garden --set bmm.planning_artifacts=plans");
  assertMatch(box.read("_bmad/_config/skill-manifest.csv"), /"bmad-build"[^]*"sow"/);
  assert(box.exists(`${backup}/_bmad/_config/skill-manifest.csv`));
  assertEquals([box.read("plans/prd.md"), box.exists("_bmad/scripts/memlog.py")], ["x", true]);
});

theirs("there must be something to adopt", {}, async (box) => {
  drop(box, ".claude");
  assertMatch(await box.fails("adopt"), /none of its skills is in \.claude\/skills/);
  drop(box, "_bmad");
  assertMatch(await box.fails("adopt"), /installed nothing here/);
});

const REVIEW = ".claude/skills/bmad-review/SKILL.md";
const METRICS = ".claude/skills/bmad-review/scripts/word_metrics.py";

theirs("update rewires a call that adopt left, once no tool's copy of its script is edited", {
  [METRICS]: "print('ours')\n",
}, async (box) => {
  await box.ok("adopt");
  await box.ok("update --tools claude-code,codex");
  box.write({ [METRICS]: WITH_SKILLS[METRICS] });
  await box.ok("update");
  assertEquals(box.read(REVIEW), WITH_SKILLS[REVIEW]);

  box.write({ [METRICS.replace(".claude", ".agents")]: WITH_SKILLS[METRICS] });
  assertEquals((await box.json("install --frozen")).changes, []);
  assertMatch((await box.ok("doctor")).stdout, /`troupe update` rewires/);
  await box.ok("update");
  assertMatch(box.read(REVIEW), /`troupe compat word_metrics x`/);
  assertEquals([await rules(box), (await box.json("update")).changes], [[], []]);
});

theirs("skills in an older folder are to be moved, not deleted", {}, async (box) => {
  Deno.renameSync(box.path(".claude"), box.path(".github"));
  assertMatch(await box.fails("adopt"), /Move them there from \.github\/skills/);
  const { findings } = await box.json("doctor", { code: 1 });
  assertEquals(findings.find(({ rule }) => rule === "legacy-files").hint, "To keep them, move them to .claude/skills.");
});

const SKILL_MANIFEST = "_bmad/_config/skill-manifest.csv";

theirs("a skill that the manifest lists twice is adopted once", {
  [SKILL_MANIFEST]: `${WITH_SKILLS[SKILL_MANIFEST]}bmad-review,bmad-review,d,core,older\n`,
}, async (box) => {
  assertMatch((await box.ok("adopt")).stdout, /Adopted 3 skills/);
  assertEquals(lockOf(box).modules[0].skills, ["bmad-review"]);
});
