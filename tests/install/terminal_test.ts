// Real processes in a pseudo-terminal, which util-linux's `script` provides.

import { assertEquals, assertMatch } from "@std/assert";
import { denoRun, text } from "../helpers/sandbox.ts";
import { installed, lockOf, SOW, tree, withSources } from "./fixtures.ts";

const [ENTER, DOWN, CTRL_C] = ["\r", "\x1b[B", "\x03"];
const HAS_SCRIPT = Deno.build.os === "linux" && ["/usr/bin/script", "/bin/script"].some((path) => {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
});

/** Runs a command, and types each `keys` once the screen has shown its `cue`. A list reads one key at a time. */
async function converse(line, turns) {
  const words = [Deno.execPath(), ...denoRun(), ...line.split(" ")].map((word) => `'${word}'`).join(" ");
  const child = new Deno.Command("script", {
    args: ["-qec", `stty rows 30 cols 100; exec ${words}`, "/dev/null"],
    env: { TERM: "xterm", SHELL: "/bin/sh" },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const watchdog = setTimeout(() => child.kill(), 60_000);
  const keyboard = child.stdin.getWriter();
  const pending = [...turns];
  let [screen, seen] = ["", 0];
  for await (const chunk of child.stdout) {
    screen += text(chunk);
    if (!pending.length || !screen.includes(pending[0][0], seen)) continue;
    seen = screen.length;
    await keyboard.write(new TextEncoder().encode(pending.shift()[1]));
  }
  clearTimeout(watchdog);
  const { code } = await child.status;
  await keyboard.close().catch(() => {});
  assertEquals(pending, [], screen);
  return { code, screen };
}

const OFFER = "asks about each. [Y/n]";
const ASK_EACH = [OFFER, `n${ENTER}`];
const inTerminal = (name) => ({ name, ignore: !HAS_SCRIPT });

withSources(inTerminal("a first install shows its defaults once, and Enter accepts them all"), async (box) => {
  const { code, screen } = await converse("install", [[OFFER, ENTER]]);
  assertMatch(screen, /Claude Code \(a guess: none was detected\)[^]*user name +Ada[^]*Next: start Claude Code/);
  assertEquals([code, lockOf(box).tools, (await box.json("config get")).core.user_name], [0, ["claude-code"], "Ada"]);
});

withSources(
  inTerminal("asked about each, Enter accepts the detected tools, the default modules and each default answer"),
  async (box) => {
    box.write({ "CLAUDE.md": "", ".cursor/rules": "" });
    const cues = ["Claude Code, Cursor (detected)", "bmm (default)", "[Ada]", "[project]", "talk in? [English]"];
    const rest = [
      "written in? [English]",
      "[_bmad-output]",
      "Intermediate",
      "/planning-artifacts]",
      "/implementation-artifacts]",
      "[docs]",
      "commands? [y/N]",
    ];
    assertEquals((await converse("install", [ASK_EACH, ...[...cues, ...rest].map((cue) => [cue, ENTER])])).code, 0);
    const { core, modules } = await box.json("config get");
    assertEquals([lockOf(box).tools, core.output_folder], [["claude-code", "cursor"], "{project-root}/_bmad-output"]);
    assertEquals(modules.bmm.planning_artifacts, "{project-root}/_bmad-output/planning-artifacts");
    assertEquals([modules.bmm.user_skill_level, box.exists(".claude/settings.local.json")], ["intermediate", false]);
  },
);

withSources(
  inTerminal("tools are ticked from the list, and an answer that does not fit is asked for again"),
  async (box) => {
    const questions = "plot: { prompt: Plot?, regex: '^[0-9]+$' }\nwater: { prompt: Water?, default: true }\n" +
      "soil: { prompt: Soil?, default: loam, single-select: [clay, loam] }\n";
    box.write({ "../garden/module.yaml": `code: garden\n${questions}`, "CLAUDE.md": "" });
    const { code } = await converse("install --modules core --custom-source ../core,../garden --output-folder out", [
      ASK_EACH,
      ["Choose from the list", DOWN],
      ["❯ Choose", ENTER],
      ["◯ Codex", DOWN],
      ["❯ ◯ Codex", " "],
      ["◉ Codex", ENTER],
      ["Name?", `Bo${ENTER}`],
      ["Plot?", `x${ENTER}`],
      ["must match", `7${ENTER}`],
      ["Water? [Y/n]", `n${ENTER}`],
      ["❯ loam", DOWN],
      ["❯ clay", ENTER],
    ]);
    const { core, modules } = await box.json("config get");
    assertEquals([code, lockOf(box).tools, core.user_name], [0, ["codex"], "Bo"]);
    assertEquals(modules.garden, { plot: "7", water: false, soil: "clay" });
  },
);

withSources(inTerminal("Ctrl-C at a list or at a question fails, and writes nothing"), async (box) => {
  const atList = await converse("install --directory new", [ASK_EACH, ["Codex", CTRL_C]]);
  const atText = await converse("install --tools codex --modules core", [ASK_EACH, ["[Ada]", ENTER], [
    "[project]",
    CTRL_C,
  ]]);
  assertEquals([atList.code, atText.code === 0, tree(box)], [130, false, {}]);
});

installed(inTerminal("update asks nothing that is answered, and uninstall asks first"), async (box) => {
  assertMatch((await converse("update", [])).screen, /Up to date/);
  assertEquals([(await converse("uninstall", [["[y/N]", ENTER]])).code, box.exists(SOW)], [1, true]);
  assertEquals([(await converse("uninstall", [["[y/N]", `y${ENTER}`]])).code, box.exists(SOW)], [0, false]);
});

installed(inTerminal("install asks once whether to allow the skills' commands"), async (box) => {
  const line = "install --tools claude-code --modules core,garden";
  assertEquals((await converse(line, [["commands? [y/N]", `y${ENTER}`]])).code, 0);
  assertMatch(box.read(".claude/settings.local.json"), /Bash\(troupe activate \*\)/);
  assertMatch((await converse(line, [])).screen, /Up to date/);
});
