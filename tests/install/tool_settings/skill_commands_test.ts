import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { COMMANDS } from "../../../src/cli/table.ts";
import { listFiles } from "../../../src/fs/walk.ts";
import { SKILL_COMMANDS } from "../../../src/install/tool_settings/skill_commands.ts";
import { CHECKOUT } from "../../helpers/sandbox.ts";

/** These can widen what an agent may do, so a tool always asks first, even where a skill calls them. */
const ALWAYS_ASK = [
  "install",
  "update",
  "uninstall",
  "undo",
  "adopt",
  "trust",
  "bundle",
  "doctor",
  "config set",
  "customize",
  "compat",
  "sprint merge",
  "dashboard",
  "run",
];

/** The commands that the files of a folder name after `prefix`. */
function commandsIn(folder, prefix) {
  const files = listFiles(join(CHECKOUT, folder)).map((file) => Deno.readTextFileSync(join(CHECKOUT, folder, file)));
  const text = files.join("\n").replace(/\s+/g, " ");
  return COMMANDS.map(({ name }) => name).filter((name) => new RegExp(`${prefix} ${name}(?![\\w-])`).test(text));
}

Deno.test("each command that a skill calls is allowed, or always asks", () => {
  const called = commandsIn("skills", "troupe");
  assert(called.includes("story set") && called.includes("install"));
  assertEquals(called.filter((name) => !SKILL_COMMANDS.includes(name) && !ALWAYS_ASK.includes(name)), []);
});

Deno.test("only the commands that a skill or a briefing calls are allowed", () => {
  const called = [...commandsIn("skills", "troupe"), ...commandsIn("src/render", "(?:troupe|\\})")];
  assertEquals(SKILL_COMMANDS.filter((name) => !called.includes(name)), []);
});

Deno.test("no rule covers a command that always asks, even for a tool that matches by prefix", () => {
  assertEquals(SKILL_COMMANDS.filter((name) => ALWAYS_ASK.some((asked) => asked.startsWith(name))), []);
});
