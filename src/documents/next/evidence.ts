// What the files on disk say about a row of the help catalogue.

import { basename, dirname, join } from "node:path";
import { resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { globToRegExp } from "../../formats/glob.ts";
import { isHiddenOrArchive } from "../../fs/archived.ts";
import { listFiles } from "../../fs/walk.ts";
import { INDEX_FILE } from "../../markdown/files.ts";
import type { Values } from "../../markdown/template.ts";
import { findDocuments, type FoundDocument, isDistillate, type ProjectEpics, projectEpics } from "../find.ts";
import { isOldDocument, type Kind, nameWords, RESEARCH_TYPES } from "../kinds.ts";
import { areUxPair } from "../places/run_files.ts";
import { readProgress } from "../progress.ts";
import { fillSettings, pathSettings } from "../values.ts";
import type { Offer } from "./catalogue.ts";
import { failingVerdict, newestReport } from "./verdict.ts";

export interface Evidence {
  /** Whether files can show that it is done. Some skills leave none, and some are run again and again. */
  conclusive: boolean;
  finished: string[];
  drafts: string[];
  /** A finished report that does not pass, or no longer holds. */
  redo?: { path: string; reason: string };
}

/** The kind of document that each standard job writes, and for research its type. */
const WRITES = new Map<string, [Kind, researchType?: string]>([
  ["bmad-brainstorming", ["brainstorming"]],
  ["bmad-deep-recon", ["research"]],
  ...RESEARCH_TYPES.map((type): [string, [Kind, string]] => [`bmad-deep-recon:${type}`, ["research", type]]),
  ["bmad-product-brief", ["brief"]],
  ["bmad-prfaq", ["prfaq"]],
  ["bmad-spec", ["spec"]],
  ["bmad-prd", ["prd"]],
  ["bmad-prd:validate", ["prd-validation"]],
  ["bmad-prd:update", ["prd-revision"]],
  ["bmad-ux", ["ux"]],
  ["bmad-architecture", ["architecture"]],
  ["bmad-create-epics-and-stories", ["epics"]],
  ["bmad-sprint-planning:readiness", ["readiness"]],
  ["bmad-project-context", ["project-context"]],
]);
const RECURRING = /^bmad-(?:quick-dev|build|create-story|dev-story|retrospective)$/;
const FILLER_WORD = /^(?:a|an|and|the|of|documents?|docs?|files?)$/;

export class Artifacts {
  readonly documents: FoundDocument[];
  readonly #epics: ProjectEpics;
  readonly #settings: Values;
  readonly #listings = new Map<string, string[]>();

  constructor(private readonly project: Project) {
    this.#settings = pathSettings(project);
    this.#epics = projectEpics(project);
    this.documents = findDocuments(project, this.#epics);
  }

  evidenceFor(offer: Offer): Evidence {
    const [kind, researchType] = WRITES.get(offer.job) ?? WRITES.get(offer.skill) ?? [];
    const paths = kind ? this.#ofKind(kind, researchType) : this.#matching(offer);
    // A row with neither a phase nor outputs is only another way into its skill, such as an older menu code.
    if (!paths || (!offer.phase && !offer.outputs)) return { conclusive: false, finished: [], drafts: [] };
    const onlyNewest = kind === "readiness" || kind === "prd-validation";
    const documents = (onlyNewest ? newestReport(paths) : paths)
      .map((path) => ({ path, progress: readProgress(path) }))
      .filter(({ path, progress }) => offer.outputs.includes("distillate") || !isDistillate(path, progress));
    // Epics without a story are not finished, since no sprint can be planned from them.
    const lacksStories = kind === "epics" && !this.#epics.stories.length;
    const drafts = documents.filter(({ progress }) => progress.draft || lacksStories).map(({ path }) => path);
    const awaitsOtherHalf = (path: string): boolean => drafts.some((draft) => areUxPair(draft, path));
    const finished = documents.map(({ path }) => path).filter((path) =>
      !drafts.includes(path) && !awaitsOtherHalf(path)
    );
    if (RECURRING.test(offer.skill)) return { conclusive: false, finished: [], drafts };
    const redo = finished.length ? this.#whyRedo(kind, finished[0]) : undefined;
    if (redo) return { conclusive: true, finished: [], drafts, redo: { path: finished[0], reason: redo } };
    return { conclusive: kind !== "prd-revision", finished, drafts };
  }

  #ofKind(kind: Kind, researchType?: string): string[] {
    const found = this.documents.filter((found) =>
      found.kind === kind && (!researchType || found.researchType === researchType)
    );
    // The stories may stand in a document of another kind, such as the PRD.
    return kind === "epics" && !found.length ? this.#epics.files : found.map(({ path }) => path);
  }

  #whyRedo(kind: Kind | undefined, report: string): string | undefined {
    const { status, fields } = readProgress(report);
    if (kind === "readiness") {
      const verdict = failingVerdict(report);
      if (verdict) return `the verdict is ${verdict}: mend the plans and check again`;
    } else if (kind === "prd-validation") {
      // Dates cannot order two events of one day, so an edit also marks the report.
      const isEditedSince = ({ kind, progress }: FoundDocument): boolean =>
        kind === "prd" && Date.parse(progress.fields.lastEdited ?? progress.fields.updated) > Date.parse(fields.date);
      if (status === "outdated" || this.documents.some(isEditedSince)) return "the PRD has changed: validate it again";
    }
  }

  /** The files and sharded folders that match a row's outputs; `undefined` when it does not say what to look for. */
  #matching(offer: Offer): string[] | undefined {
    const matches = outputMatcher(offer);
    // A location is a setting's key, or a path that may hold some in braces.
    const folders = offer["output-location"].split(/\s*\|\s*/).filter(Boolean)
      .map((location) => fillSettings(this.#settings.get(location.replaceAll("-", "_")) ?? location, this.#settings))
      .filter((path) => !/^https?:/.test(path)).map((path) => resolveConfigured(path, this.project));
    if (!matches || !folders.length) return undefined;
    const paths = new Set<string>();
    for (const folder of folders) {
      const files = this.#listings.get(folder) ?? listFiles(folder, isHiddenOrArchive);
      this.#listings.set(folder, files);
      for (const file of files) {
        if (matches(file) && !isOldDocument(basename(file))) paths.add(join(folder, file));
        else if (file.endsWith(`/${INDEX_FILE}`) && matches(`${dirname(file)}.md`)) {
          paths.add(join(folder, dirname(file)));
        }
      }
    }
    return [...paths];
  }
}

/** Tests a path against a row's globs, or else, in a row with a phase, a file's name for all of its loose words. */
function outputMatcher({ outputs, phase }: Offer): ((file: string) => boolean) | undefined {
  const globs = outputs.split(/\s*[|;]\s*/).filter((glob) => /^\S+\.[\w{},*]+$/.test(glob))
    .map((glob) => globToRegExp(glob.replace(/\{[\w-]+\}/g, "*"), { ignoreCase: true }));
  if (globs.length) return (file) => globs.some((glob) => glob.test(file));
  const words = nameWords(outputs).split("-").filter((word) => word && !FILLER_WORD.test(word))
    .map((word) => new RegExp(`-${word.replace(/s$/, "")}s?-`));
  return phase && words.length ? (file) => words.every((word) => word.test(nameWords(basename(file)))) : undefined;
}
