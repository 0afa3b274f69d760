// What the files on disk say about a row of the help catalogue.

import { basename, join } from "node:path";
import { readCentral } from "../config/central.ts";
import { type Locations, locationsOf, resolveConfigured } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { globToRegExp } from "../formats/glob.ts";
import { entriesAt, stringAt, type TableNode } from "../formats/tree.ts";
import { compareText } from "../formats/words.ts";
import { relativePosix } from "../system/paths.ts";
import { listFiles } from "../system/read.ts";
import type { Offer } from "./catalogue.ts";
import { compareNumbered, INDEX, isSetAside, readDocument } from "./document.ts";
import { findDocuments, type Found, isDistillate } from "./find.ts";
import { type Kind, nameWords } from "./kinds.ts";
import { readProgress } from "./progress.ts";
import { sectionsOf } from "./sections.ts";

export interface Evidence {
  /** Whether files can show that it is done. Some skills leave none, and some are run for story after story. */
  conclusive: boolean;
  finished: string[];
  drafts: string[];
  /** A finished report that does not pass. */
  failed?: { path: string; verdict: string };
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
  readonly #central: TableNode;
  readonly #documents: Found[];
  readonly #listings = new Map<string, string[]>();

  constructor(private readonly project: Project) {
    this.#central = readCentral(project);
    this.locations = locationsOf(project, this.#central);
    this.#documents = findDocuments(project, this.locations);
  }

  evidenceFor(offer: Offer): Evidence {
    const [kind, word] = WRITES[offer.skill] ?? [];
    const paths = kind ? this.#ofKind(kind, word) : this.#matching(offer);
    if (!paths) return { conclusive: false, finished: [], drafts: [] };
    const documents = (kind === "readiness" ? paths.toSorted(compareDated).slice(-1) : paths)
      .map((path) => ({ path, progress: readProgress(path) }))
      .filter(({ path, progress }) => offer.outputs.includes("distillate") || !isDistillate(path, progress));
    const finished = documents.filter(({ progress }) => !progress.draft).map(({ path }) => path);
    const drafts = documents.filter(({ progress }) => progress.draft).map(({ path }) => path);
    if (RECURRING.test(offer.skill)) return { conclusive: false, finished: [], drafts };
    const verdict = kind === "readiness" && finished[0] && NOT_A_PASS.exec(verdictOf(finished[0]))?.[0];
    if (!verdict) return { conclusive: true, finished, drafts };
    return { conclusive: true, finished: [], drafts, failed: { path: finished[0], verdict } };
  }

  #ofKind(kind: Kind, word?: string): string[] {
    const isOnTopic = (path: string): boolean =>
      !word ||
      relativePosix(this.project.root, path).split("/").slice(-2).some((name) =>
        nameWords(name).startsWith(`-${word}-`)
      );
    return this.#documents.filter((found) => found.kind === kind && isOnTopic(found.path)).map(({ path }) => path);
  }

  #matching(offer: Offer): string[] | undefined {
    const matches = outputMatcher(offer);
    const folders = offer.locations.flatMap((location) => this.#folder(location) ?? []);
    if (!matches || !folders.length) return undefined;
    const paths = folders.flatMap((folder) => {
      if (!this.#listings.has(folder)) this.#listings.set(folder, listFiles(folder, isSetAside));
      return this.#listings.get(folder)!.flatMap((file) => {
        if (matches(file)) return join(folder, file);
        const shards = file.endsWith(`/${INDEX}`) && file.slice(0, -INDEX.length - 1);
        return shards && matches(`${shards}.md`) ? join(folder, shards) : [];
      });
    });
    return [...new Set(paths)];
  }

  /** A location is a configuration key, or a path that may hold some in braces. */
  #folder(location: string): string | undefined {
    const path = this.#setting(location) ?? location;
    const filled = path.replace(/(?:\{project-root\}\/)?\{([\w-]+)\}/g, (whole, key) => this.#setting(key) ?? whole);
    return /^https?:/.test(filled) ? undefined : resolveConfigured(filled, this.project);
  }

  #setting(name: string): string | undefined {
    const key = name.replaceAll("-", "_");
    const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge } = this.locations;
    const standard = new Map([
      ["output_folder", outputFolder],
      ["planning_artifacts", planningArtifacts],
      ["implementation_artifacts", implementationArtifacts],
      ["project_knowledge", projectKnowledge],
    ]);
    return standard.get(key) ?? stringAt(this.#central, "core", key) ??
      entriesAt(this.#central, "modules").map(([, module]) => stringAt(module, key)).find(Boolean);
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
    sectionsOf(readDocument(path)).findLast(({ heading }) => /readiness status|verdict/i.test(heading))?.own
      .replace(/^.*/, "").match(/not ready|needs work|ready/i)?.[0] ??
    "";
}

function compareDated(left: string, right: string): number {
  const dateOf = (path: string): string => /\d{4}-\d\d-\d\d/.exec(basename(path))?.[0] ?? "";
  return compareText(dateOf(left), dateOf(right)) || compareNumbered(left, right);
}
