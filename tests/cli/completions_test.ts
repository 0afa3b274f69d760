import { assertEquals, assertStringIncludes } from "@std/assert";
import { dirname } from "node:path";
import { splitTyped } from "../../src/cli/completions/words.ts";
import { COMMANDS } from "../../src/cli/table.ts";
import { skill } from "../helpers/project.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";
import { BINARY, exec, IS_UNIX, scenarioIf } from "../scripts/helpers.ts";

async function complete(box, line, options?) {
  const { kind, candidates } = await box.json(["completions", "bash", `--line=troupe ${line}`], options);
  return kind === "word" ? candidates.map(({ word }) => word) : kind;
}

for (
  const [line, expected] of [
    ["custom", ["customize", "customizations"]],
    ["--json config ", ["get", "set"]],
    ["help confi", ["config"]],
    ["activate ", ["gardener", "sow"]],
    ["activate 'gar", ["gardener"]],
    ["activate ./", "folder"],
    ["activate sow --he", ["--headless", "--help"]],
    ["activate sow --headless --he", ["--help"]],
    ["activate -- --he", []],
    ["resolve --skill s", ["sow"]],
    ["resolve --key x --skill=g", ["--skill=gardener"]],
    ["resolve --key ", []],
    ["resolve --project-root ", "folder"],
    ["doc outline a.md ", "file"],
    ["doc shard a.md --original ", ["keep", "archive", "delete"]],
    ["install --tools cline,cl", ["cline,claude-code"]],
    ["install --modules bmm,bmb", ["bmm,bmb"]],
    ["install --skills bmad-quick", ["bmad-quick-dev"]],
    ["install --list-options --ye", ["--yes"]],
    ["nonsense ", []],
  ]
) {
  scenario(`completes: troupe ${line}`, SKILLS, async (box) => assertEquals(await complete(box, line), expected));
}

scenario("every command and flag of the table completes", async (box) => {
  for (const { name, flags = [] } of COMMANDS) {
    for (const line of [name, ...flags.map((flag) => `${name} --${flag.name}`)]) {
      assertEquals((await complete(box, line)).includes(line.split(" ").at(-1)), true, line);
    }
  }
});

scenario("skills come from the project that the line names", SKILLS, async (box) => {
  assertEquals(await complete(box, "activate ", { cwd: box.home }), []);
  assertEquals(await complete(box, `activate --project-root '${box.root}' s`, { cwd: box.home }), ["sow"]);
});

property("a quoted or escaped word is read back whole", 200, (random) => {
  const words = random.list(1, 4, () => random.text());
  const quote = (word) => word && random.chance() ? word.replace(/./gs, "\\$&") : `'${word.replaceAll("'", `'"'"'`)}'`;
  assertEquals(splitTyped(words.map(quote).join("  "), "\\"), words);
});

scenario("each shell's script asks as that shell", async (box) => {
  for (const shell of COMMANDS.find(({ name }) => name === "completions").args[0].choices) {
    assertStringIncludes((await box.ok(`completions ${shell}`)).stdout, `troupe completions ${shell} `);
  }
});

const FILES = { ...SKILLS, ...skill("x $(touch ran)"), "my notes.md": "", "my docs/a.md": "" };

scenarioIf(IS_UNIX, "bash completes through the script and the binary", FILES, async (box) => {
  // Bash passes the part of the word that it will replace.
  const tab = async (line, part = line.split(/[ =]/).at(-1)) => {
    const script = `eval "$(troupe completions bash)"; COMP_LINE=$1 COMP_POINT=\${#1} COMP_WORDBREAKS=' =:'
      _troupe troupe "$2"; printf '%s\\n' "\${COMPREPLY[@]}"`;
    const env = { PATH: `${dirname(BINARY)}:${Deno.env.get("PATH")}` };
    return (await exec(["bash", "-c", script, "bash", line, part], { env })).stdout.trim().split("\n").sort();
  };
  assertEquals(await tab("troupe acti"), ["activate"]);
  assertEquals(await tab("troupe render --skill=g"), ["gardener"]);
  assertEquals(await tab("troupe install --tools codex,cla"), ["codex,claude-code"]);
  assertEquals(await tab("troupe doc check my"), ["my docs", "my notes.md"]);
  assertEquals(await tab("troupe doc index my"), ["my docs"]);
  assertEquals([await tab("troupe activate x"), box.exists("ran")], [["x\\ \\$\\(touch\\ ran\\)"], false]);
});

scenarioIf(IS_UNIX, "a name with a line end is never offered", { ...SKILLS, ...skill("s\nx") }, async (box) => {
  assertEquals(await complete(box, "activate s"), ["sow"]);
});
