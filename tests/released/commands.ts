// Asks a program for its commands and flags.

import { Surface } from "./surface.ts";

const UNKNOWN = "zzzzzzzz";
const FLAG_ROW = /^ {2}(?:(-\w), )?(--[\w-]+)(?: (\S+))? {2,}(.*)$/gm;
const COMPAT_FLAG = /(--[\w-]+)(?:\|(-\w))?( VALUE| N)?/g;

export async function observeCommands(box) {
  const surface = new Surface();
  await addFlags(surface, box, "", (await box.ok("--help")).stdout);
  for (const { name } of (await box.json("--help")).commands) {
    const [own] = (await box.ok(`${name} --help`)).stdout.split("Flags of every command");
    await addFlags(surface.add(name, "is", "command"), box, name, own);
  }
  for (const script of choices(await hintOf(box, `compat ${UNKNOWN}`))) {
    const actions = choices(await hintOf(box, `compat ${script} --${UNKNOWN}`));
    for (const action of actions.length ? actions : [""]) await addCompat(surface, box, `compat ${script} ${action}`);
  }
  return surface;
}

async function addFlags(surface, box, command, help) {
  for (const [, short, flag, value, meaning] of help.matchAll(FLAG_ROW)) {
    const allowed = value ? choices(await hintOf(box, `${command} ${flag}=${UNKNOWN} --help`)) : [];
    const words = [
      value ? "value" : "switch",
      short,
      value?.startsWith("[") && "optional",
      meaning.endsWith("(repeatable)") && "repeatable",
      ...allowed.map((choice) => `"${choice}"`),
    ];
    surface.add(command || "every command", flag, ...words.filter(Boolean));
  }
}

/** Some scripts have no help, but each lists its flags when it is given a wrong one. */
async function addCompat(surface, box, command) {
  surface.add(command.trim(), "is", "command");
  for (const [, flag, short, value] of (await hintOf(box, `${command} --${UNKNOWN}`)).matchAll(COMPAT_FLAG)) {
    surface.add(command.trim(), flag, value ? "value" : "switch", ...short ? [short] : []);
  }
}

async function hintOf(box, line) {
  return JSON.parse((await box.run(`--json ${line}`)).stdout).hint ?? "";
}

function choices(hint) {
  return /^Choose from: (.*)\.$/.exec(hint)?.[1].split(", ") ?? [];
}
