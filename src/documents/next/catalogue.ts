import { join } from "node:path";
import { configFile, type Project } from "../../config/project.ts";
import { listSkills } from "../../config/skills.ts";
import { type HelpEntry, helpEntry, META_SKILL, parseHelpCatalogue } from "../../formats/help_catalogue.ts";
import { displayPath } from "../../fs/paths.ts";
import { readText } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { EMBEDDED_MODULES } from "../../system/build.ts";
import { notice } from "../../system/notices.ts";

/** A row of a help catalogue: one thing that a skill can do. `phase` is empty for any time. */
export type Offer = HelpEntry & { isRequired: boolean; workflowFile: string };

export interface Catalogue {
  offers: Offer[];
  /** The names of the installed skills. */
  installed: ReadonlySet<string>;
  /** Whether the offers are the standard route's although none of its skills is installed. */
  needsInstall: boolean;
}

/** What the installed skills offer. Without a catalogue that names any of them, it is the standard route. */
export function readCatalogue(project: Project): Catalogue {
  const installed = new Set(listSkills(project).map(({ name }) => name));
  const isInstalled = ({ skill, workflowFile }: Offer): boolean =>
    installed.has(skill) || isFile(join(project.root, workflowFile));
  const own = readOffers(configFile(project, "_config/bmad-help.csv")).filter(isInstalled);
  if (own.length) return { offers: own, installed, needsInstall: false };
  const standard = standardOffers();
  const needsInstall = !standard.some(isInstalled);
  return { offers: needsInstall ? standard : standard.filter(isInstalled), installed, needsInstall };
}

/** The offer for a skill that the sprint recommends, which an old catalogue may know by another name. */
export function offerFor(skill: string, offers: readonly Offer[]): Offer {
  const isWanted = (offer: Offer): boolean => offer.skill === skill;
  return offers.find(isWanted) ?? standardOffers().find(isWanted) ??
    { ...helpEntry(() => ""), skill, isRequired: false, workflowFile: "" };
}

function standardOffers(): Offer[] {
  return readOffers(join(EMBEDDED_MODULES, "bmm", "module-help.csv"));
}

function readOffers(file: string): Offer[] {
  if (!isFile(file)) return [];
  const { header, rows } = parseHelpCatalogue(readText(file).text, file, true);
  if (!header?.cells.some((name) => name === "skill" || name === "command")) {
    notice(`${displayPath(file)} is not used: its header has no "skill" column. \`troupe update\` writes it again.`);
    return [];
  }
  return rows.map(({ entry, workflowFile }) => {
    const cells = helpEntry((column) => entry[column].trim());
    const phase = cells.phase.replace(/^anytime$/i, "");
    return { ...cells, phase, isRequired: /^true$/i.test(cells.required), workflowFile };
  }).filter(({ skill }) => skill && skill !== META_SKILL);
}
