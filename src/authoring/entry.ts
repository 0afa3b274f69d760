import { basename } from "node:path";
import { HELP_COLUMNS, type HelpEntry } from "../formats/help_catalogue.ts";
import { didYouMean } from "../formats/words.ts";
import { saveText } from "../fs/write.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { addRow, newEntry, parseCatalogue, replaceRow } from "./catalogue.ts";
import { readSkillSource, textField } from "./skill_source.ts";
import { withModule } from "./sync.ts";

export interface EntryEdit {
  skill: string;
  /** Which of the skill's rows; its first when left out. */
  action?: string;
  cells: readonly [column: string, value: string][];
  dryRun?: boolean;
}

/** Sets cells of a skill's row in the help catalogue, adding the row if there is none. */
export function setEntry(path: string, edit: EntryEdit): { file: string; entry: HelpEntry; changed: boolean } {
  const { skill, action, cells, dryRun } = edit;
  cells.forEach(checkCell);
  return withModule(path, ({ definition, catalogue, skills }) => {
    const rows = parseCatalogue(catalogue.text, catalogue.path);
    const own = rows.filter(({ entry }) => entry.skill === skill);
    const row = own.find(({ entry }) => entry.action === (action ?? "")) ?? (action === undefined ? own[0] : undefined);
    const folder = skills.find((folder) => basename(folder) === skill);
    const description = own.at(0)?.entry.description ??
      (folder && textField(readSkillSource(folder).frontMatter?.fields, "description"));
    if (description === undefined) {
      const hint = didYouMean(skill, skills.map((folder) => basename(folder))) ?? "Add it with `troupe new skill`.";
      throw new TroupeError(`Cannot find the skill "${skill}": the module has none of that name`, { hint });
    }
    const before = row?.entry ??
      { ...newEntry(definition.code, skill, description, rows.map(({ entry }) => entry)), action: action ?? "" };
    const entry: HelpEntry = { ...before, ...Object.fromEntries(cells) };
    const changed = !row || HELP_COLUMNS.some((column) => entry[column] !== before[column]);
    if (changed && !dryRun) {
      saveText(catalogue, row ? replaceRow(catalogue.text, row, entry) : addRow(catalogue.text, entry));
    }
    return { file: catalogue.path, entry, changed };
  });
}

function checkCell([column, value]: [string, string]): void {
  const settable: string[] = HELP_COLUMNS.filter((name) => name !== "skill" && name !== "action");
  if (!settable.includes(column)) {
    const hint = didYouMean(column, settable) ?? `Choose from: ${settable.join(", ")}.`;
    throw new UsageError(`Cannot set the column "${column}"`, { hint });
  }
  if (column === "required" && value !== "true" && value !== "false") {
    throw new UsageError(`Cannot use "${value}" for required`, { hint: "Choose from: true, false." });
  }
}
