// Claude Code runs a line !`COMMAND` of a SKILL.md before the model sees it, which saves the turn that would activate
// the skill. Without a rule that allows the command, it refuses the whole skill. That rule is personal, so the line
// goes only into files that git does not share, and the lockfile keeps the hash of each file without it.

import { decodeText } from "../../formats/encoding.ts";
import { isIgnored } from "../../fs/ignore.ts";
import { checkoutAround, TrackedFiles } from "../../git/tracked.ts";
import type { FileChange } from "../plan/compare.ts";
import { type Content, contentOf, type ProjectSnapshot } from "../state/snapshot.ts";
import { CLAUDE_RULES } from "./tool_rules.ts";

const SKILL_FILE = /^\.claude\/skills\/([^/]+)\/SKILL\.md$/;
const INTRODUCTION = "\nIf a briefing follows, the command has been run for you: run it again only to add a flag.\n\n";
const ADDITION = new RegExp(`${RegExp.escape(INTRODUCTION)}!\`[^\`\\n]+\`\\n$`);

/** The `wanted` files that gain the line. `settings` are the changes that the same plan makes to the tools' settings. */
export function filesWithBriefing(
  snapshot: ProjectSnapshot,
  wanted: ReadonlyMap<string, Content>,
  command: string,
  settings: readonly FileChange[],
): Map<string, Content> {
  const files = new Map<string, Content>();
  if (!willAllow(snapshot, `${command} activate`, settings)) return files;
  const top = checkoutAround(snapshot.root);
  const tracked = new TrackedFiles();
  const isShared = (file: string): boolean => top !== undefined && (!isIgnored(top, file) || tracked.has(file));
  for (const [path, { bytes, mode }] of wanted) {
    const name = SKILL_FILE.exec(path)?.[1];
    if (!name) continue;
    const { text } = decodeText(bytes);
    const call = `${command} activate ${name}`;
    if (text.includes(`\n${call}\n`) && !isShared(snapshot.absolute(path))) {
      files.set(path, contentOf(`${text}${INTRODUCTION}!\`${call}\`\n`, mode));
    }
  }
  return files;
}

/** Whether `hash` is that of this file before it gained the line. */
export function matchesWithoutBriefing(path: string, { bytes }: Content, hash: string): boolean {
  return SKILL_FILE.test(path) && contentOf(decodeText(bytes).text.replace(ADDITION, "")).hash === hash;
}

function willAllow(snapshot: ProjectSnapshot, prefix: string, settings: readonly FileChange[]): boolean {
  const change = settings.find(({ path }) => path === CLAUDE_RULES.path);
  const content = change ? change.after : snapshot.content(CLAUDE_RULES.path);
  return content !== undefined && decodeText(content.bytes).text.includes(JSON.stringify(CLAUDE_RULES.rule(prefix)));
}
