import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { listSkills } from "../../config/skills.ts";
import { isFile } from "../../fs/read.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { sprintStatus, type StatusResult } from "../../sprint/mod.ts";
import { type Offer, readCatalogue } from "./catalogue.ts";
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
  const catalogue = readCatalogue(project);
  const offers = withoutRepeats(catalogue.filter(isInstalled));
  const rows = offers.map((offer): Row => ({ ...offer, ...artifacts.evidenceFor(offer) }));
  const sprint = isFile(artifacts.locations.sprintStatus) ? sprintStatus({ projectRoot: project.root }) : undefined;
  const standing = classify(rows, sprint);
  const hasChoice = STORY_SKILLS.every((skill) => installed.has(skill)) &&
    [...standing.required, ...standing.later].some(({ offer }) => STORY_SKILLS.includes(offer.skill));
  return { ...standing, sprint, note: hasChoice ? TWO_ROUTES : catalogue.length ? undefined : NO_CATALOGUE };
}

function classify(rows: Row[], sprint?: StatusResult): Standing {
  const step = sprint?.recommendation;
  const stepRow = rows.find(({ skill }) => skill === step?.skill);
  // A board takes over from the route of the method's own module: whatever was skipped is owed no longer.
  const tracked = sprint && (rows.find(({ skill }) => skill === SPRINT_PLANNING) ?? stepRow)?.module;
  const owed = rows.filter((row) => row.required && row.phase && !isDone(row) && row.module !== tracked);

  const isReachable = (row: Row): boolean => !owed.some((other) => other.conclusive && isEarlier(other, row));
  // What never shows as done cannot be waited for: it counts once it could have been done.
  const isBehindUs = (row: Row): boolean => row.conclusive ? isDone(row) : isReachable(row);
  const isOpen = (row: Row): boolean => isReachable(row) && predecessors(row, rows).every(isBehindUs);
  // A phase in which nothing is required, such as analysis, is over once a later one has borne fruit.
  const isOver = (row: Row): boolean =>
    !rows.some(({ required, module, phase }) => required && module === row.module && phase === row.phase) &&
    rows.some((other) => other.required && isDone(other) && isEarlier(row, other));
  const leadIns = owed.filter(isOpen).flatMap(({ precededBy }) => precededBy);
  const isOptional = (row: Row): boolean =>
    !!row.phase && row !== stepRow && !owed.includes(row) && !(row.conclusive && isDone(row)) && !row.drafts.length &&
    (!!row.redo || leadIns.includes(row.skill) || (isOpen(row) && !isOver(row)));

  const fromSprint = step && stepRow
    ? [{ offer: stepRow, files: [], reason: step.reason + (step.story_key ? `: ${step.story_key}` : "") }]
    : [];
  return {
    done: rows.filter(isDone).map((row) => ({ offer: row, files: row.finished })),
    inProgress: rows.filter(({ drafts }) => drafts.length).map((row) => ({ offer: row, files: row.drafts })),
    required: [...fromSprint, ...owed.filter(isOpen).map(toDo)],
    optional: rows.filter(isOptional).map(toDo),
    later: owed.filter((row) => !isOpen(row)).map(toDo),
    anytime: rows.filter(({ phase }) => !phase).map((row) => ({ offer: row, files: [] })),
  };
}

/** In the order of the phases. A skill that two modules offer is kept where it has a phase. */
function withoutRepeats(offers: Offer[]): Offer[] {
  const sorted = offers.toSorted((a, b) => Number(!a.phase) - Number(!b.phase) || compareNumbered(a.phase, b.phase));
  return [...Map.groupBy(sorted, ({ skill, action }) => `${skill}:${action}`).values()]
    .flatMap((same) => same.filter(({ module, required }) => module === same[0].module || required));
}

/** A bare skill name stands for its main row. Some catalogues leave out that a sprint needs epics. */
function predecessors(row: Row, rows: Row[]): Row[] {
  return [...row.precededBy, ...(row.skill === SPRINT_PLANNING ? [EPICS] : [])].flatMap((name) => {
    const [skill, action = ""] = name.split(":");
    const candidates = rows.filter((other) => other.skill === skill && other !== row);
    const found = candidates.find((other) => other.action === action) ?? candidates[0];
    // An optional step comes first if it is taken, but holds up no required one.
    return found && (found.required || !row.required) ? found : [];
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
