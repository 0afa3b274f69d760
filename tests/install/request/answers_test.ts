import { assert, assertEquals, assertMatch } from "@std/assert";
import { encodeText } from "../../../src/formats/encoding.ts";
import { seeded } from "../../helpers/random.ts";
import { INSTALL, installed, withSources } from "../fixtures.ts";

const QUESTIONS = `code: garden
water: { prompt: Water?, default: true }
crops: { prompt: Crops?, default: [kale], multi-select: [kale, leek] }
soil: { prompt: Soil?, scope: user, single-select: [clay, loam] }
shed: { result: "{project-root}/{output_folder}/{soil}" }
post-install-notes: { soil: { clay: Add sand., loam: Lucky you. } }
`;
const garden = async (box) => (await box.json("config get")).modules.garden;

withSources("defaults keep their types, and templates use earlier answers", async (box) => {
  box.write({ "../garden/module.yaml": QUESTIONS });
  assertEquals((await box.json(INSTALL)).notes, ["Add sand."]);
  assertEquals(await garden(box), { water: true, crops: ["kale"], shed: "{project-root}/out/clay", soil: "clay" });
  assertMatch(box.read("_bmad/config.user.toml"), /\[modules\.garden\]\nsoil = "clay"/);
  assertMatch(box.read("_bmad/garden/config.yaml"), /water: true[^]*user_name: Ada/);
});

withSources("--set is literal, keeps a yes-or-no and a list, and says what looks like a mistake", async (box) => {
  box.write({ "../garden/module.yaml": QUESTIONS });
  const sets = ["garden.water=false", "garden.crops=kale,leek", "garden.soil=a={b}", "garden.watr=1", "tea.x=1"];
  const { warnings } = await box.json(`${INSTALL} ${sets.map((pair) => `--set ${pair}`).join(" ")}`);
  const { water, crops, soil, watr } = await garden(box);
  assertEquals([water, crops, soil, watr], [false, ["kale", "leek"], "a={b}", "1"]);
  assertEquals(warnings.length, 3);
  assertMatch(warnings.join("\n"), /Did you mean "water"[^]*tea is not installed[^]*choices are clay, loam/);
});

withSources("a required answer with no default must be given", async (box) => {
  box.write({ "../garden/module.yaml": "code: garden\nplot: { prompt: Plot?, required: true }\n" });
  assertMatch(await box.fails(INSTALL), /--set garden\.plot=VALUE/);
  await box.ok(`${INSTALL} --set garden.plot=7`);
});

installed("derived paths follow the output folder at first, and stay when it changes later", async (box) => {
  assertEquals((await garden(box)).beds, "{project-root}/yard/beds");
  assert(box.exists("yard/beds"));
  assertMatch(
    (await box.ok("update --output-folder field")).stderr,
    /garden\.beds is still \{project-root\}\/yard\/beds/,
  );
}, "--output-folder yard");

withSources("a folder outside the project is an answer, but is not made", async (box) => {
  await box.ok(`${INSTALL} --output-folder ../elsewhere`);
  assertEquals([box.exists("../elsewhere"), (await box.json("config get")).core.output_folder], [
    false,
    "../elsewhere",
  ]);
});

installed("comments, undeclared keys, line ends and the encoding survive an update", async (box) => {
  const style = { encoding: "utf-16le", bom: true };
  const edited = box.read("_bmad/config.toml").replace("[core]\n", "[core] # café\nmine = 1\n").replaceAll(
    "\n",
    "\r\n",
  );
  box.write({ "_bmad/config.toml": encodeText(edited, style) });
  await box.ok("update --set garden.beds=rows");
  const expected = edited.replace('"{project-root}/out/beds"', '"rows"');
  assertEquals(Deno.readFileSync(box.path("_bmad/config.toml")), encodeText(expected, style));
});

installed("the roster follows its module, except where someone has edited it", async (box) => {
  const rename = (from, to) =>
    box.write({ "../garden/module.yaml": box.read("../garden/module.yaml").replace(from, to) });
  const agent = async () => (await box.json("config get")).agents?.sow;
  rename("Sower", "Planter");
  await box.ok("update");
  assertEquals((await agent()).title, "Planter");

  box.write({ "_bmad/config.toml": box.read("_bmad/config.toml").replace("Sam", "Kim") });
  rename("Planter", "Grower");
  await box.ok("update");
  await box.ok("update --modules core");
  assertEquals([(await agent()).name, (await agent()).title], ["Kim", "Planter"]);
});

installed("dropping a module and adding it back leaves the configuration as it was", async (box) => {
  const before = box.read("_bmad/config.toml");
  await box.ok("update --modules core");
  assertEquals([(await box.json("config get")).agents, box.exists("_bmad/garden")], [undefined, false]);
  await box.ok("update --custom-source ../garden");
  assertEquals(box.read("_bmad/config.toml"), before);
});

installed("a broken layer is named with its line, and nothing is written", async (box) => {
  box.write({ "_bmad/config.user.toml": "[core]\nuser_name = Ada\n" });
  const before = box.snapshot();
  assertMatch(await box.fails("update --tools codex"), /config\.user\.toml:2: Cannot parse TOML/);
  assertEquals(box.snapshot(), before);
});

installed("any text can be an answer", async (box) => {
  for (let seed = 1; seed <= 20; seed++) {
    const name = seeded(seed).text(12);
    await box.ok(["update", `--user-name=${name}`]);
    assertEquals((await box.json("config get")).core.user_name, name);
  }
});

installed("--list-options shows embedded and installed modules", async (box) => {
  assertMatch(
    (await box.ok("install --list-options")).stdout,
    /bmm\.user_skill_level \(single-select, user\)[^]*garden\.beds/,
  );
  assertEquals((await box.json("install --list-options garden")).options.map(({ key }) => key), ["garden.beds"]);
});

installed("an answer that an override hides is pointed out", async (box) => {
  await box.ok("config set core.user_name Bo --user");
  assertMatch(
    (await box.ok("update --user-name Cy")).stderr,
    /override at _bmad\/custom\/config\.user\.toml:\d+ lies above/,
  );
});
