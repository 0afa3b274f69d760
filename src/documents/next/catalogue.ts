import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { type HelpEntry, helpEntry, META_SKILL, parseHelpCatalogue } from "../../formats/help_catalogue.ts";
import { isFile, readText } from "../../fs/read.ts";
import { TroupeError } from "../../system/errors.ts";

/** A row of the installed help catalogue: one thing that a skill can do. `phase` is empty for any time. */
export type Offer = HelpEntry & { isRequired: boolean; workflowFile: string };

export function readOffers(project: Project): Offer[] {
  const file = join(project.folder, "_config", "bmad-help.csv");
  // The previews of BMad Method 6.0 had neither file.
  if (![file, join(project.folder, "config.toml")].some(isFile)) return [];
  const { header, rows } = parseHelpCatalogue(readText(file, "Run `troupe install` to write it.").text, file, true);
  if (!header?.cells.some((name) => name === "skill" || name === "command")) {
    const hint = "Run `troupe update` to write it again.";
    throw new TroupeError('Cannot read the catalogue: its header has no "skill" column', { file, line: 1, hint });
  }
  return rows.map(({ entry, workflowFile }) => {
    const cells = helpEntry((column) => entry[column].trim());
    const phase = cells.phase.replace(/^anytime$/i, "");
    return { ...cells, phase, isRequired: /^true$/i.test(cells.required), workflowFile };
  }).filter(({ skill }) => skill && skill !== META_SKILL);
}
