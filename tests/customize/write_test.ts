import { assertEquals, assertStringIncludes } from "@std/assert";
import { readCentralConfig } from "../../src/config/central.ts";
import { mirrorText } from "../../src/config/mirrors.ts";
import { findProject } from "../../src/config/project.ts";
import { encodeText } from "../../src/formats/encoding.ts";
import { parseYaml } from "../../src/formats/yaml.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

const agent = async (box) => (await box.json("resolve --skill gardener")).agent;

scenario("a value takes the type of its field, and text stays text", SKILLS, async (box) => {
  await box.ok(["customize", "sow", "on_complete", '- say "1.10"\n[x] C:\\new']);
  await box.ok("customize sow workflow.depth 5");
  await box.ok("customize sow persistent_facts 42 --append");
  const { on_complete, depth, persistent_facts } = (await box.json("resolve --skill sow")).workflow;
  assertEquals([on_complete, depth, persistent_facts[1]], ['- say "1.10"\n[x] C:\\new', 5, "42"]);
});

scenario("--user writes the personal layer, out of git's sight", SKILLS, async (box) => {
  await box.ok("customize gardener role Mine --user");
  box.commit();
  assertEquals(box.git("ls-files _bmad/custom"), "_bmad/custom/.gitignore");
  assertStringIncludes(
    (await box.ok("customize gardener role Ours")).stderr,
    "gardener.user.toml:2 still overrides it",
  );
  assertEquals((await agent(box)).role, "Mine");
});

for (const encoding of ["utf-8", "utf-16le", "windows-1252"]) {
  const saved = (text) => encodeText(text, { encoding, bom: encoding !== "windows-1252" });
  scenario(`an edit keeps comments, line ends and ${encoding}`, {
    ...SKILLS,
    "_bmad/custom/gardener.toml": saved('# café\r\n[agent]\r\nrole = "a" # why\r\n'),
  }, async (box) => {
    await box.ok("customize gardener role é");
    await box.ok("customize gardener principles Rest. --append");
    const wanted = '# café\r\n[agent]\r\nrole = "é" # why\r\nprinciples = ["Rest."]\r\n';
    assertEquals(Deno.readFileSync("_bmad/custom/gardener.toml"), saved(wanted));
  });
}

scenario("appending twice adds once, and a menu item replaces its namesake", SKILLS, async (box) => {
  for (const prompt of ["One", "Two", "Two"]) {
    await box.ok(["customize", "gardener", "menu", `{ code = "SW", prompt = "${prompt}" }`, "--append"]);
    await box.ok("customize gardener principles Rest. --append");
  }
  const { menu, principles } = await agent(box);
  assertEquals([menu.length, menu[0], principles.length], [2, { code: "SW", prompt: "Two" }, 3]);
  assertEquals(box.read("_bmad/custom/gardener.toml").match(/SW/g).length, 1);
});

scenario("--remove drops a default, and --unset takes any override back", SKILLS, async (box) => {
  const initial = await agent(box);
  await box.ok("customize gardener menu PR --remove");
  await box.ok("customize gardener principles 'Water first.' --remove");
  await box.ok("customize gardener role Digs");
  const { menu, principles } = await agent(box);
  assertEquals([menu.map(({ code }) => code), principles], [["SW"], ["Weed often."]]);
  for (const undo of ["menu PR", "principles", "role"]) await box.ok(`customize gardener ${undo} --unset`);
  assertEquals(await agent(box), initial);
});

for (
  const [line, code, said] of [
    ["customize gardener principle x --append", 1, 'Did you mean "principles"?'],
    ["customize gardener principles x", 2, "--append"],
    ["customize gardener role x --append", 2, "it is a string"],
    ["customize gardener role", 2, "VALUE is missing"],
    ["customize gardener name Bob", 1, "it is fixed"],
    ["customize gardener menu x --append", 2, "is a table"],
    ["customize gardener menu '{ code = 1 }' --append", 1, "non-empty string"],
    ["customize gardener menu ZZ --remove", 1, "no such item"],
    ["customize sow depth deep", 2, "is a number"],
    ["config set __proto__.x 1", 2, "reserved"],
    ["config set user_nmae x", 1, 'Did you mean "user_name"?'],
    ["config set core.user_name.x 1", 1, "is a string, not a table"],
    ["config set core x", 2, "is a table"],
    ["customize gardener role x --dry-run", 0, 'role = "x"'],
  ]
) {
  scenario(`${line} writes nothing`, SKILLS, async (box) => {
    const before = box.snapshot();
    assertStringIncludes(await box.fails(line, { code }), said);
    assertEquals(box.snapshot(), before);
  });
}

scenario("with only a skill, the fields are listed", SKILLS, async (box) => {
  await box.ok("customize gardener icon X");
  const { fields } = await box.json("customize gardener");
  assertEquals(fields[0], { key: "agent.icon", type: "string", value: "X", default: "🌱", overridden: true });
  assertEquals(fields.length, 5);
});

scenario("edits at once lose none", SKILLS, async (box) => {
  const names = ["a", "b", "c", "d", "e", "f"];
  await Promise.all(names.map((name) => box.spawn(`customize gardener principles ${name} --append`).output()));
  assertEquals((await agent(box)).principles.slice(2).sort(), names);
});

scenario("config.yaml follows the merged configuration, unless it was edited", SKILLS, async (box) => {
  const mirror = "_bmad/bmm/config.yaml";
  box.write({ [mirror]: mirrorText(readCentralConfig(findProject()), "bmm") });
  await box.ok("config set project_knowledge 'wiki: #1'");
  assertEquals(parseYaml(box.read(mirror)).project_knowledge, "wiki: #1");

  box.write({ "_bmad/custom/config.user.toml": '[core]\nuser_name = "Grace"\n' });
  await box.ok("activate sow");
  assertEquals(parseYaml(box.read(mirror)).user_name, "Grace");

  const edited = `${box.read(mirror)}mine: kept\n`;
  box.write({ [mirror]: edited });
  assertStringIncludes((await box.ok("config set user_name Lin --user")).stderr, "left as it is");
  assertEquals(box.read(mirror), edited);
});

scenario("a replaced item keeps its place and its comments", SKILLS, async (box) => {
  const file = "_bmad/custom/gardener.toml";
  const blocks = (a) => `# About A\r\n[[agent.menu]]\r\n${a}\r\n# About B\r\n[[agent.menu]]\r\ncode = "B"\r\n`;
  const inline = (a) => `[agent]\nmenu = [${a}, { code = "B" }] # Ours\n`;
  for (
    const [before, after] of [
      [blocks('code = "A"\r\nskill = "sow"\r\n'), blocks('code = "A"\r\nprompt = "New"\r\n')],
      [inline('{ code = "A", skill = "sow" }'), inline('{ code = "A", prompt = "New" }')],
    ]
  ) {
    box.write({ [file]: before });
    await box.ok(["customize", "gardener", "menu", '{ code = "A", prompt = "New" }', "--append"]);
    assertEquals(box.read(file), after);
  }
});

scenario("an edit that doctor would call an error is refused", SKILLS, async (box) => {
  const said = await box.fails(["customize", "gardener", "menu", '["Sow"]'], { code: 2 });
  assertStringIncludes(said, "is a table, but this is a string");
  assertEquals(box.exists("_bmad/custom/gardener.toml"), false);
});

scenario("a likely slip is noted as it is written, and a team's own table never", SKILLS, async (box) => {
  await box.ok("config set deploy.region north");
  assertEquals((await box.ok("activate sow")).stderr, "");
  assertStringIncludes((await box.ok("config set core.usr_name Bo")).stderr, 'Did you mean "user_name"?');
  assertStringIncludes((await box.ok("config set settings.project_name Bo")).stderr, "Nothing reads settings");
  assertEquals((await box.ok("config set deploy.zone b")).stderr, "");
});

scenario("a .gitignore that people wrote is kept", {
  ...SKILLS,
  "_bmad/custom/.gitignore": "mine\n",
  "_bmad/render/.gitignore": "mine\n",
}, async (box) => {
  await box.ok("customize sow depth 5 --user");
  await box.ok("render --skill sow");
  assertEquals([box.read("_bmad/custom/.gitignore"), box.read("_bmad/render/.gitignore")], ["mine\n", "mine\n"]);
});

for (
  const [name, files] of [
    ["of a project without config.toml", { "_bmad/core/config.yaml": "user_name: Ada\n" }],
    ["in a folder that is not a module", { ...SKILLS, "_bmad/_memory/config.yaml": "user_name: Ada\n" }],
  ]
) {
  scenario(`a config.yaml ${name} is not taken for a mirror`, files, async (box) => {
    assertEquals((await box.ok("config set user_name Lin --user")).stderr, "");
  });
}
