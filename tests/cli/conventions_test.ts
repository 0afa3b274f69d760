import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { parseCommandLine } from "../../src/cli/parse.ts";
import { COMMANDS } from "../../src/cli/table.ts";
import { property } from "../helpers/random.ts";
import { scenario, text } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

for (
  const [line, said] of [
    ["reslove", 'Did you mean "resolve"?'],
    ["config gte", 'Did you mean "get"?'],
    ["config", "Choose from: get, set."],
    ["resolve --skil x", 'Did you mean "--skill"?'],
    ["resolve", "SKILL is missing"],
    ["render a --skill b", "one argument too many"],
    ["doc shard a --out b --output c", "given twice"],
    ["resolve --skill --key x", "--skill needs a value"],
    ["resolve --skill a --skill b", "given twice"],
    ["activate a b", "one argument too many"],
    ["activate a --headless=no", "takes no value"],
  ]
) {
  scenario(`usage error: ${line}`, async (box) => {
    const { code, stdout, stderr } = await box.run(line);
    assertEquals([code, stdout], [2, ""]);
    assertStringIncludes(stderr, said);
    const { ok, error, hint } = await box.json(line, { code: 2 });
    assertEquals([ok, `error: ${error}\nhint: ${hint}\n`], [false, stderr]);
  });
}

scenario("every command has help, with an example that parses as that command", async (box) => {
  for (const { name, example } of COMMANDS) {
    assertStringIncludes((await box.ok(`${name} --help`)).stdout, example);
    const words = [...example.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map(([word, a, b]) => a ?? b ?? word);
    assertEquals([words[0], parseCommandLine(words.slice(1)).command.name], ["troupe", name]);
  }
  assertEquals((await box.json("help")).commands.length, COMMANDS.length);
});

property("any text can be an argument or a flag's value", 300, (random) => {
  const [argument, value] = [random.text(), random.text()];
  const { args, flags } = parseCommandLine(["explain", `--project-root=${value}`, "--", argument]);
  assertEquals([args, flags.get("project-root")], [[argument], [value]]);
});

scenario("a message never passes an escape sequence to the terminal", SKILLS, async (box) => {
  assertStringIncludes(await box.fails(["activate", "\x1b[2Jx"]), '"\uFFFD[2Jx"');
});

scenario("a stack trace shows only with --debug", async (box) => {
  assertNotMatch(await box.fails("explain"), /\n +at /);
  assertMatch(await box.fails("explain --debug"), /\n +at /);
});

scenario("a closed pipe is no error", { ...SKILLS, "project-context.md": "x".repeat(200_000) }, async (box) => {
  const child = box.spawn("activate sow");
  await child.stdout.cancel();
  const [{ code }, stderr] = await Promise.all([child.status, new Response(child.stderr).bytes()]);
  assertEquals([code, text(stderr)], [0, ""]);
});

scenario("--version says how the program was built", async (box) => {
  assertMatch((await box.ok("-V")).stdout, /^troupe \d+\.\d+\.\d+\n$/);
  assertEquals((await box.json("--version")).deno, Deno.version.deno);
});

scenario("text is styled only for a terminal that takes colour", SKILLS, async (box) => {
  const explain = async (color) => (await box.ok("explain core.user_name", { terminal: { color } })).stdout;
  assertStringIncludes(await explain(true), "    \x1b[2m_bmad/config.user.toml:2\x1b[22m\n");
  assertStringIncludes(await explain(false), "    _bmad/config.user.toml:2\n");
});
