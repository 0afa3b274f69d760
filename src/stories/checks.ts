// What a spec or a story file must hold before its work may move on.

import { checkDocument } from "../documents/mod.ts";
import type { TextFile } from "../fs/read.ts";
import { splitFrontMatter } from "../markdown/front_matter.ts";
import { proseLines } from "../markdown/headings.ts";
import { LIST_ITEM, withoutCode } from "../markdown/prose.ts";
import { sectionBody, sectionsNamed } from "../markdown/sections.ts";
import { isAccepted, isFinished, isUnattended, readState, type State, type WorkFile } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { errorAt, errorsAmong, type Finding, findingHeadline } from "../system/finding.ts";
import { frozenHash, matchesFrozenHash } from "./frozen.ts";
import { recordSections } from "./record/sections.ts";

export interface Task {
  text: string;
  line: number;
  done: boolean;
  nested: boolean;
  /** Left by a review, and no part of the plan. */
  isFinding: boolean;
}

/** A box with one mark, none, or a word for unfinished work. `[1]` is a citation, and `[a](b)` a link. */
const BOX =
  /^\[( *(?:[^\s\]\d]\uFE0F? *)?|[-~/?!.]{2,3}|wip|todo|partial|pending|blocked|deferred|skip(?:ped)?|n\/a|in[ -]progress)\](?![(:])\s*(.*)/iu;
/** Placeholders that `checkDocument` misses: ours in code spans, and the capitals of BMad Method's template. */
const OTHER_PLACEHOLDER = new RegExp([
  "`\\{(?:path|command)\\}`",
  "`(?:FILE|COMMAND)`(?= -- )",
  "ONE_TO_TWO_SENTENCES",
  "INVARIANT_RULES",
  "DECISIONS_REQUIRING_HUMAN_APPROVAL",
  "NON_GOALS_AND_FORBIDDEN_APPROACHES",
  "Given PRECONDITION",
  "DESIGN_RATIONALE_AND_EXAMPLES",
  "WHAT_TO_INSPECT_AND_EXPECTED_STATE",
].join("|"));
/** The `{id}` of `GET /users/{id}`, which is no placeholder. */
const ROUTE_PARAMETER = /(?<=\/)\{(\w+)\}/g;
const FILL_IN = "Fill it in. Braces that are meant go in a code span.";
const PATH = /`[^`]+`|[\w.-]\/[\w.-]|\w\.[a-z]\w{0,4}\b/;

/** Every checkbox outside code, with its wrapped lines. Only `[x]` is done. */
export function tasksOf({ text }: TextFile): Task[] {
  const tasks: Task[] = [];
  let open: Task | undefined;
  for (const { text: source, line } of proseLines(text)) {
    const marker = LIST_ITEM.exec(source)?.[0];
    const [, mark, rest] = (marker && BOX.exec(source.slice(marker.length))) || [];
    if (mark !== undefined) {
      const isFinding = /^\W*\[(?:AI-)?Review\]/.test(rest);
      tasks.push(open = { text: rest, line, done: /^x$/i.test(mark), nested: /^\s\s/.test(source), isFinding });
    } else if (open && /^\s+\S/.test(source)) open.text += ` ${source.trim()}`;
    else open = undefined;
  }
  return tasks;
}

/** The tasks of the plan. An unattended spec has no boxes: it lists them under Tasks, above its criteria. */
function plannedTasks(file: WorkFile): Task[] {
  const boxes = tasksOf(file);
  const [section] = sectionsNamed(file, /^tasks/i);
  if (!isUnattended(file) || !section || boxes.some(({ isFinding }) => !isFinding)) return boxes;
  const tasks: Task[] = [];
  for (const { text, line } of proseLines(file.text)) {
    if (line < section.bodyLine) continue;
    if (line >= section.end || /^(?:[#*_\s]*acceptance|\W*given\b)/i.test(text)) break;
    if (/^\s/.test(text) && tasks.length) tasks[tasks.length - 1].text += ` ${text.trim()}`;
    else if (LIST_ITEM.test(text)) tasks.push({ text, line, done: false, nested: false, isFinding: false });
  }
  return tasks;
}

/** The placeholders that are not filled in. A title may hold braces, and so may the notes and the findings. */
export function placeholders(file: TextFile): Finding[] {
  const part = { ...file, text: file.text.replace(ROUTE_PARAMETER, "$1") };
  const { findings } = checkDocument({ path: file.path, sharded: false, parts: [part] });
  const others = proseLines(file.text).flatMap(({ text, line }) => {
    const placeholder = OTHER_PLACEHOLDER.exec(text)?.[0];
    return placeholder ? errorIn(file, "placeholder", `${placeholder} is not filled in`, FILL_IN, line) : [];
  });
  const { bodyLine } = splitFrontMatter(file.text);
  const inBody = findings.filter(({ rule, line = 0 }) => rule === "placeholder" && line >= bodyLine);
  const records = recordSections(file);
  return [...inBody, ...others]
    .filter(({ line = 0 }) => !records.some((section) => line >= section.line && line < section.end))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

/** What keeps a planned spec from being approved. */
export function specReadiness(spec: WorkFile): Finding[] {
  const findings = [...placeholders(spec), ...missingTasks(spec), ...openQuestions(spec)];
  if (!frozenHash(spec.text)) {
    const hint = "Put the intent between <frozen-after-approval> and </frozen-after-approval>.";
    findings.push(errorIn(spec, "no-frozen-part", "It has no frozen part", hint));
  }
  for (const { text, line, nested, isFinding } of plannedTasks(spec)) {
    if (nested || isFinding || PATH.test(text)) continue;
    findings.push(errorIn(spec, "task-without-path", "The task names no file", "Add its path, in backticks.", line));
  }
  if (!hasGivenWhenThen(withoutCode(spec.text))) {
    const hint = "Write at least one as: Given …, when …, then ….";
    findings.push(errorIn(spec, "no-criteria", "It has no acceptance criterion", hint));
  }
  return findings;
}

/** An error if anything but a comment or "None" stands under Open Questions. */
export function openQuestions(spec: WorkFile): Finding[] {
  const hint = "Get the answers, write them into the frozen part, and empty the section.";
  return sectionsNamed(spec, /^open questions/i)
    .filter((section) => !/^[-*_.()\s]*(?:none|n\/a)?[*_.()\s]*$/i.test(withoutTags(sectionBody(section)).trim()))
    .map(({ line }) => errorIn(spec, "open-question", "It has open questions", hint, line));
}

/** What keeps a story file from being handed to a developer. */
export function storyReadiness(story: WorkFile): Finding[] {
  const hasCriteria = sectionsNamed(story, /acceptance/i).some((section) => sectionBody(section).trim());
  const hint = "List them under the heading Acceptance Criteria.";
  const criteria = hasCriteria ? [] : [errorIn(story, "no-criteria", "It has no acceptance criterion", hint)];
  return [...placeholders(story), ...missingTasks(story), ...criteria];
}

/** An error if the frozen part was edited after its approval. */
export function frozenChanges(spec: WorkFile): Finding[] {
  const approved = spec.fields.get("frozen_hash");
  if (!approved || spec.status === "draft" || matchesFrozenHash(spec.text, approved)) return [];
  const hint = "Put it back or, if the user made the change, accept it with `troupe spec set FILE STATUS --refreeze` " +
    "(once called --approve).";
  return [errorIn(spec, "frozen-changed", "The frozen part has changed since it was approved", hint)];
}

/** An error if the move would reopen a file that says that it is finished, whatever its row says. */
export function finishedFile(file: WorkFile, to: State): Finding | undefined {
  const isOver = file.kind === "spec" ? isAccepted(file) : isFinished(readState("story", file.status));
  if (!isOver || file.status === to) return undefined;
  const hint = "If it is, `troupe sprint sync` brings its row up to date. --force moves the file back.";
  return errorIn(file, "finished-file", `The file says that it is ${file.status}`, hint);
}

export function openTasks(file: TextFile): Finding[] {
  return tasksOf(file).filter(({ done }) => !done).map(({ text, line }) =>
    errorIn(file, "open-task", `"${[...text].slice(0, 60).join("")}" is open`, "Finish it and tick it.", line)
  );
}

export function errorIn({ path }: TextFile, rule: string, message: string, hint: string, line?: number): Finding {
  return errorAt({ file: path, line }, rule, message, hint);
}

/** Throws the errors among these findings as one, unless the move is forced. */
export function refuseMove(name: string, status: string, findings: readonly Finding[], force: boolean): void {
  const errors = errorsAmong(findings);
  if (!errors.length || force) return;
  const lines = errors.slice(0, 20).map((finding) => `\n  ${findingHeadline(finding)}`);
  if (errors.length > lines.length) lines.push(`\n  and ${errors.length - lines.length} more`);
  const hints = new Set(errors.map(({ hint }) => hint));
  throw new TroupeError(`Cannot set ${name} to ${status}: it is not ready${lines.join("")}`, {
    hint: `${[...hints].join(" ")} --force moves it anyway.`,
  });
}

/** The text without its comments and the tags of the frozen part. */
function withoutTags(text: string): string {
  return text.replace(/<!--[^]*?(?:-->|$)|<\/?(?:frozen-after-approval|intent-contract)[^<>]*>/g, "");
}

function hasGivenWhenThen(text: string): boolean {
  let rest = text;
  for (const word of [/\bgiven\b/i, /\bwhen\b/i, /\bthen\b/i]) {
    const at = rest.search(word);
    if (at < 0) return false;
    rest = rest.slice(at);
  }
  return true;
}

function missingTasks(file: WorkFile): Finding[] {
  return plannedTasks(file).length ? [] : [errorIn(file, "no-tasks", "It has no task", "List the tasks as `- [ ] …`.")];
}
