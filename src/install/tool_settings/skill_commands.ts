import { COMPAT_SCRIPTS } from "../../compat/mod.ts";
import { decodeText } from "../../formats/encoding.ts";
import type { Content } from "../state/snapshot.ts";

/**
 * The subcommands that `--allow-commands` lets a tool run unasked. A test keeps the list equal to what the skills call,
 * less the commands that can widen an agent's access: those that install, change overrides or configure git.
 */
export const SKILL_COMMANDS: readonly string[] = [
  "activate",
  "config get",
  "context check",
  "context set",
  "customizations",
  "deferred close",
  "deferred list",
  "doc check",
  "doc claims",
  "doc contrast",
  "doc find",
  "doc html",
  "doc index",
  "doc mark",
  "doc new",
  "doc outline",
  "doc pick",
  "doc section",
  "doc shard",
  "doc survey",
  "doc trace",
  "explain",
  "memlog add",
  "memlog show",
  "module entry",
  "module setting",
  "module sync",
  "new agent",
  "new module",
  "new skill",
  "next",
  "resolve",
  "resume",
  "review defer",
  "review diff",
  "review prepare",
  "review record",
  "review stats",
  "review target",
  "review verdict",
  "roster",
  "spec check",
  "spec halt",
  "spec list",
  "spec new",
  "spec set",
  "spec start",
  "spec triage",
  "spec validate",
  "sprint action add",
  "sprint action list",
  "sprint action set",
  "sprint board",
  "sprint graph",
  "sprint plan",
  "sprint ready",
  "sprint rebuild",
  "sprint set",
  "sprint status",
  "sprint sync",
  "sprint validate",
  "status",
  "step",
  "story context",
  "story list",
  "story new",
  "story set",
  "story stamp",
  "validate",
];

/** How each allowed command line starts. Of `compat`, only the helpers that the installed `files` call are among them. */
export function allowedPrefixes(command: string, files: ReadonlyMap<string, Content>): string[] {
  const texts = [...files].filter(([path]) => /\.(md|toml)$/.test(path)).map(([, { bytes }]) => decodeText(bytes).text);
  const call = new RegExp(`${RegExp.escape(command)} compat (\\w+)`, "g");
  const called = new Set(texts.flatMap((text) => [...text.matchAll(call)].map(([, helper]) => helper)));
  const helpers = COMPAT_SCRIPTS.filter((helper) => called.has(helper)).map((helper) => `compat ${helper}`);
  return [...SKILL_COMMANDS, ...helpers].map((subcommand) => `${command} ${subcommand}`);
}
