import { assert, assertEquals, assertMatch } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { drop, skillText, tree, withSources } from "../fixtures.ts";
import { bmadInstall } from "./fixtures.ts";

const RESOLVE = "`python3 {project-root}/_bmad/scripts/resolve_config.py --key core`";
const RELEASE = { ".claude/skills/release/SKILL.md": skillText("release", `Run ${RESOLVE}.`) };
const SCRIPTS = {
  "scripts/resolve_config.py": "from config_utils import load\n",
  "scripts/config_utils.py": "pass\n",
  "scripts/memlog.py": "pass\n",
};

const CURRENT = {
  ...bmadInstall({
    ...SCRIPTS,
    "core/bmad-help/SKILL.md": skillText("bmad-help", "Help."),
    "bmm/bmad-prd/SKILL.md": skillText("bmad-prd", "Write it."),
    "bmm/bmad-prd/customize.toml": '[workflow]\non_complete = ""\nprd_colour = "red"\n',
    "bmm/bmad-dev-auto/SKILL.md": skillText("bmad-dev-auto", "Build it."),
    "bmm/bmad-investigate/SKILL.md": skillText("bmad-investigate", `Run ${RESOLVE}.`),
  }),
  ...RELEASE,
  ".claude/skills/bmad-help/SKILL.md": skillText("bmad-help", "Our own help."),
  ".agents/skills/bmad-prd/SKILL.md": skillText("bmad-prd", "Write it."),
  "_bmad/custom/bmad-prd.toml": '# For bmad-prd\n[workflow]\non_complete = "Wave."\nprd_colour = "blue"\ntypo = 1\n',
  "AGENTS.md": "# Rules\nStart with /bmad-dev-auto, or bmad-investigate.\n",
};

scenario("--replace and its dry run start with the same account", CURRENT, async (box) => {
  const { stdout } = await box.ok("install --replace --dry-run");
  assertMatch(
    stdout,
    /^These skills go:\n +bmad-dev-auto +→ bmad-build-auto[^]*prd_colour[^]*AGENTS\.md:2 +bmad-dev-auto\n/,
  );
  const planned = (await box.json("install --replace --dry-run")).account;
  const { account } = await box.json("install --replace");
  assertEquals(account, planned);
  assertEquals(account.skills.map(({ skill }) => skill), ["bmad-dev-auto", "bmad-help", "bmad-prd"]);
  assertEquals(account.kept_skills, ["bmad-investigate"]);
  assertEquals(account.override_keys.map(({ key, line }) => [key, line]), [["workflow.prd_colour", 4]]);
  assertEquals(account.broken.map(({ source, target }) => [source, target]), [["AGENTS.md", "bmad-dev-auto"]]);
  assertEquals(account.unlisted, [{ folder: ".agents/skills", skills: ["bmad-prd"] }]);
  assertEquals(account.edited.map(({ copy }) => box.read(copy)), [CURRENT[".claude/skills/bmad-help/SKILL.md"]]);
  assertEquals((await box.json("resolve --skill bmad-create-prd")).workflow.on_complete, "Wave.");
});

scenario("naming an unlisted tool replaces its copies too", CURRENT, async (box) => {
  const { account } = await box.json("install --replace --tools claude-code,codex");
  assertEquals([account.unlisted, box.read(".agents/skills/bmad-prd/SKILL.md").includes("Write it.")], [[], false]);
});

withSources("what --replace keeps outlives every later command", async (box) => {
  box.write(CURRENT);
  const before = tree(box);
  await box.ok("install --replace");
  await box.ok("undo");
  assertEquals(tree(box), before);

  await box.ok("adopt");
  await box.ok("install --replace");
  assertEquals((await box.json("update")).changes, []);
  assertEquals((await box.json("install --replace")).changes, []);
  drop(box, "_bmad/_config/troupe-state");
  drop(box, ".claude/skills/bmad-help");
  for (const line of ["install --frozen", "doctor --fix", "uninstall --yes"]) {
    await box.ok(line);
    assertMatch(box.read(".claude/skills/bmad-investigate/SKILL.md"), /troupe compat resolve_config/);
    assert(box.exists("_bmad/scripts/resolve_config.py") && box.exists("_bmad/scripts/config_utils.py"), line);
  }
  assert(!box.exists("_bmad/scripts/memlog.py"));
});

scenario("a script stays for the team's own skill alone", { ...bmadInstall(SCRIPTS), ...RELEASE }, async (box) => {
  const { account } = await box.json("install --replace");
  assertEquals(account.kept_files.map(({ loaded_by }) => loaded_by), Array(2).fill(Object.keys(RELEASE)[0]));
  await box.ok("update --force");
  assertEquals(Object.keys(box.snapshot("_bmad/scripts")).sort(), ["config_utils.py", "resolve_config.py"]);
});

const load = (...paths) => paths.map((path) => `Load {project-root}/_bmad/${path}.\n`).join("");
const EARLY = {
  ...bmadInstall({
    "core/tasks/help.md": "List them.\n",
    "core/tasks/workflow.xml": load("core/workflows/party/workflow.md"),
    "core/workflows/party/workflow.md": "Go on with step 1.\n",
    "core/workflows/party/steps/one.md": "Greet.\n",
    "bmm/workflows/prd/workflow.md": "Write it.\n",
    "bmm/workflows/draw/workflow.md": "Draw it.\n",
    "kit/workflows/check/workflow.yaml": "name: check\n",
  }),
  "_bmad/_config/agent-manifest.csv": "name,path\ndev,_bmad/bmm/agents/dev.md\n",
  "_bmad/bmm/agents/dev.md": load("bmm/workflows/prd/workflow.md"),
  ".claude/skills/bmad-help/SKILL.md": skillText("bmad-help", load("core/tasks/help.md")),
  ".claude/skills/bmad-dev/SKILL.md": skillText("bmad-dev", load("bmm/agents/dev.md")),
  ".claude/commands/bmad-bmm-create-prd.md": load("bmm/workflows/prd/workflow.md"),
  ".claude/commands/bmad-bmm-draw.md": load("bmm/workflows/draw/workflow.md"),
  ".claude/commands/bmad-bmm-long-gone.md": load("bmm/workflows/long-gone/workflow.md"),
  ".claude/commands/bmad-kit-check.md": load("core/tasks/workflow.xml", "kit/workflows/check/workflow.yaml"),
  ".claude/commands/bmad-our-own.md": load("core/tasks/workflow.xml"),
};

scenario("launchers go with their targets, and the others keep what they load", EARLY, async (box) => {
  const { account, backup } = await box.json("install --replace");
  assertEquals(Object.fromEntries(account.launchers.map(({ name, replaced_by }) => [name, replaced_by])), {
    "bmad-bmm-create-prd": ["bmad-create-prd"],
    "bmad-bmm-long-gone": [],
    "bmad-dev": ["bmad-agent-dev"],
    "bmad-help": ["bmad-help"],
  });
  for (const { path } of account.launchers) assertEquals(box.read(`${backup}/${path}`), EARLY[path]);
  assertEquals(Object.keys(box.snapshot(".claude/commands")).sort(), [
    "bmad-bmm-draw.md",
    "bmad-kit-check.md",
    "bmad-our-own.md",
  ]);
  assertMatch(box.read(".claude/skills/bmad-help/SKILL.md"), /troupe /);
  assertEquals((await box.json("update")).changes, []);
  assert(box.exists("_bmad/core/workflows/party/steps/one.md") && box.exists("_bmad/bmm/workflows/draw"));
  assertEquals([box.exists("_bmad/bmm/workflows/prd"), box.exists("_bmad/bmm/agents")], [false, false]);
});

const RULES = {
  ...bmadInstall({}),
  "_bmad/_config/agents/bmm-dev.customize.yaml": 'agent:\n  metadata:\n    name: "Bo"\npersona:\n  role: ""\n' +
    '  identity: A pirate\ncritical_actions:\n  - Note: say "arr"\nmemories: [We sail.]\n' +
    'menu:\n  - trigger: dig\n    action: "#dig"\nprompts:\n  - id: dig\n    content: Dig here.\n',
  "_bmad/_config/agents/bmm-sm.customize.yaml": "memories: [Two weeks.]\n",
  "_bmad/_config/agents/bmm-pm.customize.yaml": "memories: [\n",
  "_bmad/custom/bmad-agent-dev.toml": '[agent]\npersistent_facts = ["Ours."]\n',
};

scenario("the rules of 6.0 become overrides, or are named", RULES, async (box) => {
  const { account } = await box.json("install --replace");
  assertEquals(account.override_keys.map(({ key }) => key), ["agent.metadata.name", "(all)", "memories"]);
  const { agent } = await box.json("resolve --skill bmad-agent-dev");
  assertEquals([agent.identity, agent.activation_steps_append], ["A pirate", ['Note: say "arr"']]);
  assertEquals(agent.persistent_facts.slice(-2), ["Ours.", "We sail."]);
  assertEquals(agent.menu.at(-1), { code: "dig", description: "dig", prompt: "Dig here." });
});

const HOOKED = { "_bmad/custom/bmad-build.toml": '[workflow]\non_complete = "Ship."\npersistent_facts = ["Fact."]\n' };

scenario("on_complete follows a rename only to a skill that ends in the same result", HOOKED, async (box) => {
  await box.ok("install --tools claude-code --skills bmad-dev-story,bmad-create-story");
  for (const [name, hook] of [["dev-story", "Ship."], ["create-story", ""]]) {
    const { workflow } = await box.json(`resolve --skill bmad-${name}`);
    assertEquals([workflow.on_complete, workflow.persistent_facts.at(-1)], [hook, "Fact."]);
  }
});

scenario("an unlisted copy does not hide Troupe's skill of that name", CURRENT, async (box) => {
  box.write({ ".agents/skills/bmad-dev-story/SKILL.md": skillText("bmad-dev-story", "Old.") });
  await box.ok("install --replace");
  assertEquals((await box.json("resolve --skill bmad-dev-story")).workflow.on_complete, "");
});
