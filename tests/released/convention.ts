// The keys that every command's JSON has. They are checked on the day's results, so that no command runs twice.

import { DRY_RUN } from "../../src/cli/command.ts";
import { COMMANDS } from "../../src/cli/table.ts";

/** These print the user's own data, or what BMad Method's helpers print. */
const EXEMPT = ["resolve", "config get", "compat"];

/** The commands that are about a project, a folder, a story or a change. Any other has a `path`. */
const WITHOUT_PATH = [
  ...["install", "update", "uninstall", "undo", "adopt", "status", "doctor", "completions", "next", "resume", "run"],
  ...["activate", "step", "render", "explain", "customizations", "roster", "doc find", "doc survey", "doc contrast"],
  ...["validate", "new skill", "new agent", "new module", "module sync"],
  ...["story list", "story context", "story set", "story start", "story land", "spec start", "spec list"],
  ...["review target", "review diff", "review prepare", "review stats"],
];
/** With fewer than this many arguments, the command only lists. */
const ARGUMENTS_FOR_PATH = { customize: 2, trust: 1 };

/** The commands that have `findings` also when they find nothing. Any other has them when it exits with 1. */
const CHECKS = [
  ...["doctor", "validate", "activate", "customizations", "context check", "context set"],
  ...["doc check", "doc claims", "doc index", "doc trace", "story list", "story set"],
  ...["spec check", "spec set", "spec validate"],
  ...["sprint plan", "sprint status", "sprint ready", "sprint graph", "sprint sync", "sprint validate"],
];
const FINDING_KEYS = ["severity", "rule", "message", "hint"];

/** What each result of a played day lacks. */
export function conventionBreaches(surface) {
  const facts = [...surface.facts].map((fact) => fact.split("\t"));
  return [...Map.groupBy(facts, ([subject]) => subject)].flatMap(([line, own]) => {
    const command = COMMANDS.find(({ name }) => `${line} `.startsWith(`${name} `));
    const wordsAt = (wanted) => own.filter(([, place]) => place === wanted).map(([, , word]) => word.split(":")[0]);
    const [keys, findingKeys] = [wordsAt("$"), wordsAt("$.findings[]")];
    if (!command || EXEMPT.includes(command.name) || keys.includes("error")) return [];

    const { name, flags = [] } = command;
    const argumentCount = line.replace(/ \(run \d+\)$/, "").split(" ").length - 1;
    const wanted = ["ok"];
    if (!WITHOUT_PATH.includes(name) && argumentCount >= (ARGUMENTS_FOR_PATH[name] ?? 0)) wanted.push("path");
    if (flags.includes(DRY_RUN)) wanted.push("dry_run");
    if (CHECKS.includes(name) || wordsAt("exit").includes("1")) wanted.push("findings");
    const missing = wanted.filter((key) => !keys.includes(key));
    if (findingKeys.length) {
      missing.push(...FINDING_KEYS.filter((key) => !findingKeys.includes(key)).map((key) => `${key} in its findings`));
    }
    return missing.map((what) => `${line}: no ${what}`);
  });
}
