import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { listSkills } from "../../config/skills.ts";
import { isFile } from "../../fs/read.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { sprintStatus, type StatusResult } from "../../sprint/mod.ts";
import { type Offer, readOffers } from "./catalogue.ts";
import { Artifacts, type Evidence } from "./evidence.ts";

export interface Suggestion {
  offer: Offer;
  /** What it has written so far. */
  files: string[];
  /** What the catalogue alone does not say. */
  reason?: string;
}

/** Where a project stands. Every suggestion names an installed skill. */
export interface Standing {
  done: Suggestion[];
  inProgress: Suggestion[];
  required: Suggestion[];
  optional: Suggestion[];
  /** Required once the others are done. */
  later: Suggestion[];
  anytime: Suggestion[];
  sprint?: StatusResult;
  /** What the lists alone would leave unclear. */
  note?: string;
}

type Row = Offer & Evidence;

const SPRINT_PLANNING = "bmad-sprint-planning";
const EPICS = "bmad-create-epics-and-stories";
const STORY_SKILLS = ["bmad-quick-dev", "bmad-create-story"];
const TWO_ROUTES = "A story has two routes, and either will do: bmad-quick-dev alone, " +
  "or bmad-create-story and then bmad-dev-story.";
const NO_CATALOGUE = "This install has no help catalogue, so there is no route to follow but the sprint's.";

export function standingOf(project: Project): Standing {
  const artifacts = new Artifacts(project);
  const installed = new Set(listSkills(project).map(({ name }) => name));
  const isInstalled = ({ skill, workflowFile }: Offer): boolean =>
    installed.has(skill) || isFile(join(project.root, workflowFile));
  const catalogue = readOffers(project);
  const offers = withoutRepeats(catalogue.filter(isInstalled));
  const rows = offers.map((offer): Row => ({ ...offer, ...artifacts.evidenceFor(offer) }));
  const sprint = isFile(artifacts.locations.sprintStatus) ? sprintStatus({ projectRoot: project.root }) : undefined;
  const standing = classify(rows, sprint);
  const hasChoice = STORY_SKILLS.every((skill) => installed.has(skill)) &&
    [...standing.required, ...standing.later].some(({ offer }) => STORY_SKILLS.includes(offer.skill));
  if (hasChoice) return { ...standing, sprint, note: TWO_ROUTES };
  return { ...standing, sprint, note: catalogue.length ? undefined : NO_CATALOGUE };
}

function classify(rows: Row[], sprint?: StatusResult): Standing {
  const step = sprint?.recommendation;
  const stepRow = rows.find(({ skill }) => skill === step?.skill);
  // Once there is a board, it decides what the module that plans sprints requires.
  const boardModule = sprint && (rows.find(({ skill }) => skill === SPRINT_PLANNING) ?? stepRow)?.module;
  const pending = rows.filter((row) => row.isRequired && row.phase && !isDone(row) && row.module !== boardModule);

  const isReachable = (row: Row): boolean => !pending.some((other) => other.conclusive && isEarlier(other, row));
  // A row that leaves no files counts as passed as soon as it is reachable.
  const isPassed = (row: Row): boolean => row.conclusive ? isDone(row) : isReachable(row);
  const isOpen = (row: Row): boolean => isReachable(row) && predecessors(row, rows).every(isPassed);
  // A phase in which nothing is required, such as analysis, is over once a later one has a required row done.
  const isOver = (row: Row): boolean =>
    !rows.some(({ isRequired, module, phase }) => isRequired && module === row.module && phase === row.phase) &&
    rows.some((other) => other.isRequired && isDone(other) && isEarlier(row, other));
  const prerequisites = pending.filter(isOpen).flatMap(precededBy);
  const isOptional = (row: Row): boolean => {
    if (!row.phase || row === stepRow || pending.includes(row)) return false;
    if (row.drafts.length || (row.conclusive && isDone(row))) return false;
    return !!row.redo || prerequisites.includes(row.skill) || (isOpen(row) && !isOver(row));
  };

  const fromSprint = step && stepRow
    ? [{ offer: stepRow, files: [], reason: step.reason + (step.story_key ? `: ${step.story_key}` : "") }]
    : [];
  return {
    done: rows.filter(isDone).map((row) => ({ offer: row, files: row.finished })),
    inProgress: rows.filter(({ drafts }) => drafts.length).map((row) => ({ offer: row, files: row.drafts })),
    required: [...fromSprint, ...pending.filter(isOpen).map(toDo)],
    optional: rows.filter(isOptional).map(toDo),
    later: pending.filter((row) => !isOpen(row)).map(toDo),
    anytime: rows.filter(({ phase }) => !phase).map((row) => ({ offer: row, files: [] })),
  };
}

/** The offers in the order of their phases. A skill that two modules offer is kept where it has a phase. */
function withoutRepeats(offers: Offer[]): Offer[] {
  const sorted = offers.toSorted((a, b) => Number(!a.phase) - Number(!b.phase) || compareNumbered(a.phase, b.phase));
  return [...Map.groupBy(sorted, ({ skill, action }) => `${skill}:${action}`).values()]
    .flatMap((same) => same.filter(({ module, isRequired }) => module === same[0].module || isRequired));
}

/** The names in a row's `preceded-by`. */
function precededBy(row: Row): string[] {
  return row["preceded-by"].match(/[^\s,;|]+/g) ?? [];
}

/** The rows to wait for. A bare skill name means its main row. Some catalogues omit that a sprint needs epics. */
function predecessors(row: Row, rows: Row[]): Row[] {
  return [...precededBy(row), ...(row.skill === SPRINT_PLANNING ? [EPICS] : [])].flatMap((name) => {
    const [skill, action = ""] = name.split(":");
    const candidates = rows.filter((other) => other.skill === skill && other !== row);
    const found = candidates.find((other) => other.action === action) ?? candidates[0];
    // An optional step comes first if it is taken, but holds up no required one.
    return found && (found.isRequired || !row.isRequired) ? found : [];
  });
}

function toDo(row: Row): Suggestion {
  const { redo, drafts } = row;
  if (redo) return { offer: row, files: [redo.path], reason: redo.reason };
  return { offer: row, files: drafts, reason: drafts.length ? "finish the draft" : undefined };
}

function isDone({ finished }: Row): boolean {
  return finished.length > 0;
}

function isEarlier(left: Row, right: Row): boolean {
  return left.module === right.module && !!left.phase && compareNumbered(left.phase, right.phase) < 0;
}
