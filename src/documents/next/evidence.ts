// What the files on disk say about a row of the help catalogue.

import { basename, join } from "node:path";
import { type Locations, projectLocations, resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { globToRegExp } from "../../formats/glob.ts";
import { compareText } from "../../formats/words.ts";
import { isHiddenOrArchive } from "../../fs/archived.ts";
import { listFiles } from "../../fs/walk.ts";
import { compareNumbered, INDEX_FILE } from "../../markdown/files.ts";
import { sectionsOf } from "../../markdown/sections.ts";
import type { Values } from "../../markdown/template.ts";
import { readDocument } from "../document.ts";
import { findDocuments, type FoundDocument, isDistillate } from "../find.ts";
import { type Kind, nameWords } from "../kinds.ts";
import { readProgress } from "../progress.ts";
import { fillSettings, pathSettings } from "../values.ts";
import type { Offer } from "./catalogue.ts";

export interface Evidence {
  /** Whether files can show that it is done. Some skills leave none, and some are run again and again. */
  conclusive: boolean;
  finished: string[];
  drafts: string[];
  /** A finished report that does not pass, or no longer holds. */
  redo?: { path: string; reason: string };
}

/** These skills' documents are found under any of the names that they have had. Research also needs its word. */
const WRITES: Record<string, [Kind, word?: string]> = {
  "bmad-brainstorming": ["brainstorming"],
  "bmad-market-research": ["research", "market"],
  "bmad-domain-research": ["research", "domain"],
  "bmad-technical-research": ["research", "technical"],
  "bmad-product-brief": ["brief"],
  "bmad-prfaq": ["prfaq"],
  "bmad-create-prd": ["prd"],
  "bmad-prd": ["prd"],
  "bmad-validate-prd": ["prd-validation"],
  "bmad-edit-prd": ["prd-revision"],
  "bmad-create-ux-design": ["ux"],
  "bmad-ux": ["ux"],
  "bmad-create-architecture": ["architecture"],
  "bmad-architecture": ["architecture"],
  "bmad-create-epics-and-stories": ["epics"],
  "bmad-check-implementation-readiness": ["readiness"],
  "bmad-generate-project-context": ["project-context"],
};
const RECURRING = /^bmad-(?:quick-dev|build|create-story|dev-story|retrospective)$/;
const FILLER = /^(?:a|an|and|the|of|documents?|docs?|files?)$/;
const NOT_A_PASS = /not[ _-]ready|needs[ _-]work/i;

export class Artifacts {
  readonly locations: Locations;
  readonly #settings: Values;
  readonly #documents: FoundDocument[];
  readonly #listings = new Map<string, string[]>();

  constructor(private readonly project: Project) {
    this.#settings = pathSettings(project);
    this.locations = projectLocations(project);
    this.#documents = findDocuments(project, this.locations);
  }

  evidenceFor(offer: Offer): Evidence {
    const [kind, word] = WRITES[offer.skill] ?? [];
    const paths = kind ? this.#ofKind(kind, word) : this.#matching(offer);
    if (!paths) return { conclusive: false, finished: [], drafts: [] };
    const onlyNewest = kind === "readiness" || kind === "prd-validation";
    const documents = (onlyNewest ? paths.toSorted(compareDated).slice(-1) : paths)
      .map((path) => ({ path, progress: readProgress(path) }))
      .filter(({ path, progress }) => offer.outputs.includes("distillate") || !isDistillate(path, progress));
    const finished = documents.filter(({ progress }) => !progress.draft).map(({ path }) => path);
    const drafts = documents.filter(({ progress }) => progress.draft).map(({ path }) => path);
    if (RECURRING.test(offer.skill)) return { conclusive: false, finished: [], drafts };
    const redo = finished.length ? this.#whyRedo(kind, finished[0]) : undefined;
    if (redo) return { conclusive: true, finished: [], drafts, redo: { path: finished[0], reason: redo } };
    return { conclusive: kind !== "prd-revision", finished, drafts };
  }

  #whyRedo(kind: Kind | undefined, report: string): string | undefined {
    const { status, accepted, fields } = readProgress(report);
    if (kind === "readiness") {
      const verdict = !accepted && NOT_A_PASS.exec(verdictOf(report))?.[0];
      if (verdict) return `the verdict is ${verdict}: mend the plans and check again`;
    } else if (kind === "prd-validation") {
      // Dates cannot order two events of one day, so an edit also marks the report.
      const isEditedSince = ({ kind, progress }: FoundDocument): boolean =>
        kind === "prd" && Date.parse(progress.fields.lastEdited) > Date.parse(fields.date);
      if (status === "outdated" || this.#documents.some(isEditedSince)) return "the PRD has changed: validate it again";
    }
  }

  #ofKind(kind: Kind, word?: string): string[] {
    return this.#documents.filter((found) => found.kind === kind && found.researchType === word).map(({ path }) =>
      path
    );
  }

  #matching(offer: Offer): string[] | undefined {
    const matches = outputMatcher(offer);
    const folders = offer.locations.flatMap((location) => this.#folder(location) ?? []);
    if (!matches || !folders.length) return undefined;
    const paths = folders.flatMap((folder) => {
      if (!this.#listings.has(folder)) this.#listings.set(folder, listFiles(folder, isHiddenOrArchive));
      return this.#listings.get(folder)!.flatMap((file) => {
        if (matches(file)) return join(folder, file);
        const shards = file.endsWith(`/${INDEX_FILE}`) && file.slice(0, -INDEX_FILE.length - 1);
        return shards && matches(`${shards}.md`) ? join(folder, shards) : [];
      });
    });
    return [...new Set(paths)];
  }

  /** A location is a configuration key, or a path that may hold some in braces. */
  #folder(location: string): string | undefined {
    const path = fillSettings(this.#settings.get(location.replaceAll("-", "_")) ?? location, this.#settings);
    return /^https?:/.test(path) ? undefined : resolveConfigured(path, this.project);
  }
}

/** Globs match paths. Loose words must all be in a file's name, and are trusted only for the rows of a phase. */
function outputMatcher({ outputs, phase }: Offer): ((file: string) => boolean) | undefined {
  const globs = outputs.split(/\s*[|;]\s*/).filter((glob) => /^\S+\.[\w{},*]+$/.test(glob))
    .map((glob) => globToRegExp(glob.replace(/\{[\w-]+\}/g, "*"), { ignoreCase: true }));
  if (globs.length) return (file) => globs.some((glob) => glob.test(file));
  const words = nameWords(outputs).split("-").filter((word) => word && !FILLER.test(word))
    .map((word) => new RegExp(`-${word.replace(/s$/, "")}s?-`));
  return phase && words.length ? (file) => words.every((word) => word.test(nameWords(basename(file)))) : undefined;
}

/** Older reports give their verdict in a section only. */
function verdictOf(path: string): string {
  return readProgress(path).fields.verdict ??
    sectionsOf(...readDocument(path).parts).findLast(({ heading }) => /readiness status|verdict/i.test(heading))?.own
      .replace(/^.*/, "").match(/not ready|needs work|ready/i)?.[0] ??
    "";
}

function compareDated(left: string, right: string): number {
  const dateOf = (path: string): string => /\d{4}-\d\d-\d\d/.exec(basename(path))?.[0] ?? "";
  return compareText(dateOf(left), dateOf(right)) || compareNumbered(left, right);
}
