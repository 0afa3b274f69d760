import { join } from "node:path";
import { ALIAS_FILE } from "../../config/aliases.ts";
import { isRealSkill } from "../../config/customization.ts";
import { configFile, type Project } from "../../config/project.ts";
import { findSkill, listSkills } from "../../config/skills.ts";
import { type HelpEntry, helpEntry, META_SKILL, parseHelpCatalogue } from "../../formats/help_catalogue.ts";
import { displayPath } from "../../fs/paths.ts";
import { readText } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { EMBEDDED_MODULES } from "../../system/build.ts";
import { notice } from "../../system/notices.ts";
import { jobOf, olderSkillFor, splitAction } from "./jobs.ts";

/** A row of a help catalogue: one thing that a skill can do. `phase` is empty for any time. */
export type Offer = HelpEntry & { job: string; isRequired: boolean; workflowFile: string };

export interface Catalogue {
  offers: Offer[];
  /** Whether the offers are the standard route's although none of its skills is installed. */
  needsInstall: boolean;
}

/** What the installed skills offer. Without a catalogue that names any of them, it is the standard route. */
export function readCatalogue(project: Project): Catalogue {
  const installed = new Set(listSkills(project).map(({ name }) => name));
  const isInstalled = ({ skill, workflowFile }: Offer): boolean =>
    installed.has(skill) || isFile(join(project.root, workflowFile));
  const own = readOffers(configFile(project, "_config/bmad-help.csv"))
    .map((offer) => withoutAlias(offer, project)).filter(isInstalled);
  if (own.length) return { offers: own, needsInstall: false };
  const standard = standardOffers().map((offer) => beforeMerge(offer, project));
  const needsInstall = !standard.some(isInstalled);
  return { offers: needsInstall ? standard : standard.filter(isInstalled), needsInstall };
}

/** The offer for a skill that the sprint recommends, which an old catalogue may know by another name. */
export function offerFor(skill: string, offers: readonly Offer[]): Offer {
  const job = jobOf(skill);
  const listed = offers.find((offer) => offer.skill === skill);
  if (listed) return listed;
  const standard = standardOffers().find((offer) => offer.job === job);
  return { ...(standard ?? { ...helpEntry(() => ""), job, isRequired: false, workflowFile: "" }), skill };
}

/** A row that names an alias is given to the skill behind it. */
function withoutAlias(offer: Offer, project: Project): Offer {
  const current = splitAction(offer.job);
  const isAlias = current.skill !== offer.skill && findSkill(project, offer.skill) &&
    !doesOwnWork(offer.skill, project);
  return isAlias && findSkill(project, current.skill) ? { ...offer, ...current } : offer;
}

/** A standard row, with the older skill if the install is from before the merge. */
function beforeMerge(offer: Offer, project: Project): Offer {
  const older = olderSkillFor(offer.job);
  return older && doesOwnWork(older, project) ? { ...offer, skill: older, action: "" } : offer;
}

/** Whether a skill is installed, and is neither an alias nor a BMad install's shim. */
function doesOwnWork(name: string, project: Project): boolean {
  const skill = findSkill(project, name);
  return !!skill && isRealSkill(project, name) && !isFile(join(skill.folder, ALIAS_FILE));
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
    const job = jobOf(cells.skill, cells.action);
    return { ...cells, phase, job, isRequired: /^true$/i.test(cells.required), workflowFile };
  }).filter(({ skill }) => skill && skill !== META_SKILL);
}
