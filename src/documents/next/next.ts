import type { Project } from "../../config/project.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { type Building, buildingOf } from "./building.ts";
import { type Offer, offerFor, readCatalogue } from "./catalogue.ts";
import { Artifacts, type Evidence } from "./evidence.ts";
import { jobOf, olderSkillFor, splitAction } from "./jobs.ts";
import { type SpecRoute, specRouteOf, type SpecStory } from "./spec_route.ts";

export interface Suggestion {
  offer: Offer;
  /** What it has written so far. */
  files: string[];
  /** What the catalogue alone does not say. */
  reason?: string;
  /** The key of the story that it is for. */
  story?: string;
  /** The story of a spec folder that it is for. */
  specStory?: SpecStory;
}

interface Lists {
  done: Suggestion[];
  inProgress: Suggestion[];
  required: Suggestion[];
  optional: Suggestion[];
  /** Required once the others are done. */
  later: Suggestion[];
  anytime: Suggestion[];
}

/** Where a project stands. */
export interface Standing extends Lists {
  building: Building;
  specRoute: SpecRoute;
  /** What the lists alone would leave unclear. */
  note?: string;
  /** Whether the note matters yet. How to build a story does not, before there is a PRD. */
  isNoteDue: boolean;
}

type Row = Offer & Evidence;

const SPRINT_PLANNING = "bmad-sprint-planning";
const EPICS = "bmad-create-epics-and-stories";
const PRD = "bmad-prd";
const BUILD = "bmad-build";
const CREATE_STORY = "bmad-create-story";
const NEEDS_INSTALL = "No skills are installed here. `troupe install` adds them.";
/** The skills of the route that ends in a sprint. */
const LEADS_TO_SPRINT = /^bmad-(?:sprint-planning|create-epics-and-stories|(?:create-)?(?:prd|architecture))$/;

export function standingOf(project: Project): Standing {
  const artifacts = new Artifacts(project);
  const { offers, needsInstall } = readCatalogue(project);
  const specRoute = specRouteOf(artifacts.documents, project);
  const listed = withoutRepeats(offers).map((offer): Row => ({ ...offer, ...artifacts.evidenceFor(offer) }));
  const rows = withSpecForPrd(listed, specRoute);
  const building = buildingOf(project);
  const lists = classify(rows, building, specRoute);
  const note = needsInstall ? NEEDS_INSTALL : twoRoutes(rows, lists);
  const hasPrd = rows.some((row) => row.job === PRD && filesOf(row).length);
  return { ...lists, building, specRoute, note, isNoteDue: needsInstall || hasPrd || building.hasBegun };
}

/**
 * A spec can stand for a PRD, and its stories for the epics. The rest of the main route is required only if the project
 * has gone on along it from the spec.
 */
function withSpecForPrd(rows: Row[], { hasSpecs, hasStories }: SpecRoute): Row[] {
  const prd = rows.find(({ job }) => job === PRD);
  if (!hasSpecs || !prd || filesOf(prd).length) return rows;
  const route = rows.filter(({ module, isRequired }) => module === prd.module && isRequired);
  const hasGoneOn = !hasStories && route.some((row) => row.conclusive && filesOf(row).length);
  const waived = hasGoneOn ? [prd] : route;
  return rows.map((row) => waived.includes(row) ? { ...row, isRequired: false } : row);
}

/** Explains the two ways to build a story, while one of them is required and both are offered. */
function twoRoutes(rows: Row[], { required, later }: Lists): string | undefined {
  const build = rows.find(({ job }) => job === BUILD);
  if (!build || !rows.some(({ skill }) => skill === CREATE_STORY)) return undefined;
  const isAhead = [...required, ...later].some(({ offer, specStory }) =>
    !specStory && (offer.job === BUILD || offer.skill === CREATE_STORY)
  );
  if (!isAhead) return undefined;
  return `A story has two routes, and either will do: ${build.skill} alone, or ${CREATE_STORY} and then bmad-dev-story.`;
}

/** The modules whose required rows count: those in use. A new project follows the main route. */
function modulesInUse(rows: Row[], { hasBegun, hasSpecs }: Building): Set<string> {
  const routed = rows.filter(({ isRequired, phase }) => isRequired && phase);
  const main = rows.find(({ skill }) => LEADS_TO_SPRINT.test(skill))?.module;
  // Another module's loose words often fit the main route's documents too.
  const mainFiles = new Set(rows.filter(({ module }) => module === main).flatMap(filesOf));
  const isUsed = (row: Row): boolean =>
    row.module === main ? row.conclusive && filesOf(row).length > 0 : filesOf(row).some((file) => !mainFiles.has(file));
  const used = new Set(rows.filter((row) => row.phase && isUsed(row)).map(({ module }) => module));
  if (hasBegun) return new Set([...used].filter((module) => module !== main));
  if (hasSpecs || routed.some(({ module }) => used.has(module))) return used;
  return new Set(main === undefined ? routed.map(({ module }) => module) : [main]);
}

function classify(rows: Row[], building: Building, specRoute: SpecRoute): Lists {
  const { step } = building;
  const stepOffer = step && offerFor(step.skill, rows);
  // Only today's build skill takes a spec folder.
  const builder = rows.find(({ skill }) => skill === BUILD);
  const fromSpecs = builder
    ? specRoute.open.map((specStory) => ({ offer: builder, files: [], reason: specStory.reason, specStory }))
    : [];
  const inUse = modulesInUse(rows, building);
  const pending = rows.filter((row) => row.isRequired && row.phase && !isDone(row) && inUse.has(row.module));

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
    if (!row.phase || row === stepOffer || fromSpecs[0]?.offer === row || pending.includes(row)) return false;
    if (row.drafts.length || (row.conclusive && isDone(row))) return false;
    return !!row.redo || prerequisites.includes(row.job) || (isOpen(row) && !isOver(row));
  };

  const fromSprint: Suggestion[] = [];
  if (step && stepOffer) {
    const reason = step.reason + (step.story_key ? `: ${step.story_key}` : "");
    fromSprint.push({ offer: stepOffer, files: [], reason, story: step.story_key ?? undefined });
  }
  return {
    done: rows.filter(isDone).map((row) => ({ offer: row, files: row.finished })),
    inProgress: rows.filter(({ drafts }) => drafts.length).map((row) => ({ offer: row, files: row.drafts })),
    // A step without a story is a retrospective, which a team is free to skip.
    required: [...fromSprint.filter(({ story }) => story), ...fromSpecs, ...pending.filter(isOpen).map(toDo)],
    optional: [...fromSprint.filter(({ story }) => !story), ...rows.filter(isOptional).map(toDo)],
    later: pending.filter((row) => !isOpen(row)).map(toDo),
    anytime: rows.filter(({ phase }) => !phase).map((row) => ({ offer: row, files: [] })),
  };
}

/** The offers in the order of their phases. A skill that two modules offer is kept where it has a phase. */
function withoutRepeats(offers: Offer[]): Offer[] {
  const sorted = offers.toSorted((a, b) => Number(!a.phase) - Number(!b.phase) || compareNumbered(a.phase, b.phase));
  return [...Map.groupBy(sorted, ({ job }) => job).values()].flatMap(([first, ...others]) => {
    // A merged skill may have a row under each of its names, and is still one step.
    const isKept = ({ module, phase, isRequired }: Offer): boolean =>
      module === first.module ? !(phase && olderSkillFor(first.job)) : isRequired;
    return [first, ...others.filter(isKept)];
  });
}

/** The jobs in a row's `preceded-by`. */
function precededBy(row: Row): string[] {
  const names = row["preceded-by"].match(/[^\s,;|]+/g) ?? [];
  return names.map(splitAction).map(({ skill, action }) => jobOf(skill, action));
}

/** The rows to wait for. A bare skill name means its main row. Some catalogues omit that a sprint needs epics. */
function predecessors(row: Row, rows: Row[]): Row[] {
  return [...precededBy(row), ...(row.job === SPRINT_PLANNING ? [EPICS] : [])].flatMap((job) => {
    const others = rows.filter((other) => other !== row);
    const found = others.find((other) => other.job === job) ??
      others.find(({ skill }) => skill === splitAction(job).skill);
    // An optional step comes first if it is taken, but holds up no required one.
    return found && (found.isRequired || !row.isRequired) ? found : [];
  });
}

function toDo(row: Row): Suggestion {
  const { redo, drafts } = row;
  if (redo) return { offer: row, files: [redo.path], reason: redo.reason };
  return { offer: row, files: drafts, reason: drafts.length ? "finish the draft" : undefined };
}

function filesOf({ finished, drafts }: Row): string[] {
  return [...finished, ...drafts];
}

function isDone({ finished }: Row): boolean {
  return finished.length > 0;
}

function isEarlier(left: Row, right: Row): boolean {
  return left.module === right.module && !!left.phase && compareNumbered(left.phase, right.phase) < 0;
}
