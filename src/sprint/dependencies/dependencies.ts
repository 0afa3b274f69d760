// Joins the statements of the epics to the stories of the index.

import { TroupeError } from "../../system/errors.ts";
import { type Finding, warningAt } from "../../system/finding.ts";
import { notice } from "../../system/notices.ts";
import { putOffRows } from "../board/remarks.ts";
import type { StoryEntry, StoryIndex } from "../story_index/story_index.ts";
import { cycleFindings, impliedOrder } from "./order.ts";
import { type OrderStatement, readStatements } from "./statements.ts";
import { type EpicEntry, isEpic, type Target, targetName, Targets } from "./targets.ts";
import { readTouches } from "./touches.ts";
import { readWording } from "./wording.ts";

/** A story or an epic that must come first, and the line that says so. */
export interface Prerequisite {
  target: Target;
  /** The story or epic that needs it. */
  of: Target;
  file: string;
  line: number;
}

export interface StoryDependencies {
  story: StoryEntry;
  epic?: EpicEntry;
  /** Its own prerequisites, and then its epic's. */
  stated: Prerequisite[];
  /** The story before it in its epic, if it states nothing itself. Only an unattended run waits for that. */
  implied?: StoryEntry;
  /** The paths, folders, globs and components that it changes. */
  touches: string[];
  /** Whether a comment on its row, such as `# out of scope`, puts it off. */
  isPutOff: boolean;
}

export interface Dependencies {
  /** By key, lowest number first. */
  stories: Map<string, StoryDependencies>;
  /** Warnings of cycles and unknown ids. */
  findings: Finding[];
}

/** What the statements add up to. */
interface Stated {
  prerequisites: Map<Target, Map<Target, Prerequisite>>;
  /** The stories and epics whose own line names a prerequisite, or says that there is none. */
  settled: Set<Target>;
  touches: Map<Target, string[]>;
  findings: Finding[];
}

/** What each story of the index depends on and touches, as the epics state it. */
export function readDependencies(index: StoryIndex): Dependencies {
  return joinStatements(index, statementsOf(index));
}

/**
 * The same for a command that needs no epics, and has no use for implied order. There are no stories in it where the
 * epics state nothing, or cannot be read.
 */
export function statedDependencies(index: StoryIndex): Dependencies {
  try {
    const statements = statementsOf(index);
    if (statements.length) return joinStatements(index, statements);
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    notice(`Dependencies are not taken into account. ${error.message}.`);
  }
  return { stories: new Map(), findings: [] };
}

function statementsOf(index: StoryIndex): OrderStatement[] {
  return index.epics.documents.flatMap(readStatements);
}

function joinStatements(index: StoryIndex, statements: readonly OrderStatement[]): Dependencies {
  // A merge conflict holds a row twice.
  const entries = [...Map.groupBy(index.stories, ({ row }) => row.key).values()].map(([first]) => first);
  const targets = new Targets(index, entries);
  const stated: Stated = { prerequisites: new Map(), settled: new Set(), touches: new Map(), findings: [] };
  for (const statement of statements) {
    const subject = targets.subject(statement.subject, statement.file);
    if (subject) addStatement(stated, statement, subject, targets);
  }

  const putOff = new Set(putOffRows(index.board, index.board.rows));
  const stories = entries.map((story): StoryDependencies => {
    const epic = targets.epicOf(story);
    const own = stated.prerequisites.get(story) ?? new Map<Target, Prerequisite>();
    const inherited = [...(epic && stated.prerequisites.get(epic))?.values() ?? []];
    return {
      story,
      epic,
      stated: [...own.values(), ...inherited.filter(({ target }) => !own.has(target))],
      touches: [...new Set(stated.touches.get(story))],
      isPutOff: putOff.has(story.row),
    };
  });
  const implied = impliedOrder(stories, stated.settled);
  return {
    stories: new Map(stories.map((each) => [each.story.row.key, { ...each, implied: implied.get(each.story) }])),
    findings: [...stated.findings, ...cycleFindings(stories)],
  };
}

function addStatement(stated: Stated, statement: OrderStatement, subject: Target, targets: Targets): void {
  const { kind, value, file, line } = statement;
  if (kind === "touches") {
    stated.touches.set(subject, [...stated.touches.get(subject) ?? [], ...readTouches(value)]);
    return;
  }
  const wording = readWording(value, isEpic(subject) ? "epic" : "story");
  const named = targets.earlier(wording.earlier, subject);
  for (const reference of wording.references) {
    const { found, unknown } = targets.resolve(reference, subject, file);
    // A story that names itself in a range or in prose does not mean to wait for itself.
    const meansItself = wording.isList && reference.to === undefined && found.length === 1;
    for (const target of found) if (target !== subject || meansItself) named.push(target);
    if (reference.tentative) continue;
    for (const id of unknown) stated.findings.push(unknownWarning(statement, subject, `${reference.kind} ${id}`));
  }
  if (kind === "needs" && (wording.none || named.length)) stated.settled.add(subject);

  for (const other of named.flatMap((target) => seenFrom(subject, target, kind, targets))) {
    const [of, target] = kind === "needs" ? [subject, other] : [other, subject];
    const known = stated.prerequisites.get(of) ?? new Map<Target, Prerequisite>();
    if (!known.has(target)) known.set(target, { target, of, file, line });
    stated.prerequisites.set(of, known);
  }
}

/**
 * What a target means inside the subject's own epic. A story that needs its epic needs the stories before it, and one
 * that blocks it blocks those after it. An epic does not wait for its own stories.
 */
function seenFrom(subject: Target, target: Target, kind: OrderStatement["kind"], targets: Targets): Target[] {
  if (targets.epicOf(subject) !== targets.epicOf(target)) return [target];
  if (isEpic(subject)) return [];
  if (!isEpic(target)) return [target];
  const at = target.stories.indexOf(subject);
  return kind === "needs" ? target.stories.slice(0, at) : target.stories.slice(at + 1);
}

function unknownWarning(statement: OrderStatement, subject: Target, unknown: string): Finding {
  const verb = statement.kind === "needs" ? "depends on" : "blocks";
  const message = `${targetName(subject)} ${verb} ${unknown}, which is not in the epics or on the board`;
  return warningAt(statement, "unknown-dependency", message, "Correct the number. Until then it is ignored.");
}
