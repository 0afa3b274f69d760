// The account of a switch to Troupe, cut to fit a screen. `--json` has every row.

import { posix } from "node:path";
import { printable } from "../../../formats/printable.ts";
import { firstFew, plural } from "../../../formats/words.ts";
import type { Account } from "../../../install/takeover/account.ts";
import type { Call } from "../../call.ts";
import { columns } from "../../layout.ts";

type Section = [title: string, rows: string[][], limit?: number];

const MAX_ROWS = 8;

/** Prints the account at once, so that it comes before any warning. Beside a patch it goes to stderr. */
export function printAccount(call: Call, account: Account): void {
  if (call.has("json")) return;
  if (call.has("diff")) return call.note(showAccount(account));
  call.endProgress();
  call.terminal.stdout(`${showAccount(account)}\n\n`);
}

function showAccount(account: Account): string {
  const { kept_skills, kept_files, carried, override_keys, broken, unlisted } = account;
  const sections: Section[] = [
    ...skillSections(account),
    ["These skills have no counterpart, and stay. Commit them:", kept_skills.length ? [[kept_skills.join(", ")]] : []],
    [
      "These files stay, since something still loads them:",
      groupRows(kept_files, ({ loaded_by }) => loaded_by, (files, loader) => {
        return [firstFew(files.map(({ path }) => path), 1), `for ${loader}`];
      }),
    ],
    ...editedSections(account),
    ["These rules become overrides:", carried.map(({ from, to }) => [from, `→ ${to}`])],
    [
      "These override keys stop working:",
      groupRows(override_keys, ({ path }) => path, (keys, path) => {
        const reasons = new Set(keys.map(({ reason }) => reason));
        return [path, `${keys.map(({ key }) => key).join(", ")} (${[...reasons].join("; ")})`];
      }),
      Infinity,
    ],
    [
      "These will no longer find what they name:",
      groupRows(broken, ({ source }) => source, (references, source) => {
        const [{ path, line }] = references;
        return [source === path ? `${path}:${line}` : source, firstFew(references.map(({ target }) => target), 3)];
      }),
      3 * MAX_ROWS,
    ],
    [
      "These folders are not of a listed tool, so BMad Method's skills stay in them as they are:",
      unlisted.map(({ folder, skills }) => [folder, plural(skills.length, "skill")]),
    ],
  ];
  const shown = sections.filter(([, rows]) => rows.length).map(showSection);
  if (!override_keys.length && !broken.length) {
    shown.push("No override key stops working, and nothing loses its target.");
  }
  return shown.join("\n");
}

function skillSections({ skills, launchers }: Account): Section[] {
  const renamed = skills.filter(({ skill, replaced_by }) => ![skill, `bmad-${skill}`].includes(replaced_by[0]));
  const sameName = skills.length - renamed.length;
  const successors = (names: string[]): string => `→ ${names.join(", ") || "nothing"}`;
  const skillRows = renamed.map(({ skill, replaced_by }) => [skill, successors(replaced_by)]);
  if (sameName) skillRows.push([plural(sameName, "skill"), "→ Troupe's of the same name"]);

  const orphans = [...new Set(launchers.filter(({ replaced_by }) => !replaced_by.length).map(({ name }) => name))];
  const succeeded = launchers.filter(({ replaced_by }) => replaced_by.length);
  // `bmad-bmm-create-prd` needs no row to lead to `bmad-create-prd`.
  const isPlain = ({ name, replaced_by: [skill] }: Account["launchers"][number]): boolean =>
    name.endsWith(skill.replace(/^bmad-(?:agent-)?/, ""));
  const launcherRows = [
    ...groupRows(succeeded.filter((launcher) => !isPlain(launcher)), ({ name }) => name, ([{ replaced_by }], name) => {
      return [name, successors(replaced_by)];
    }),
    ...groupRows(succeeded.filter(isPlain), ({ path }) => path.split("/", 2).join("/"), (files, folder) => {
      const [{ name, replaced_by }] = files;
      return [`${files.length} in ${folder}`, `→ Troupe's of a like name, such as ${replaced_by[0]} for ${name}`];
    }),
  ];
  return [
    ["These skills go:", skillRows, Infinity],
    ["These launchers go, with a backup:", launcherRows, Infinity],
    ["These launchers go, with a backup, and nothing takes their place:", orphans.length ? [[orphans.join(", ")]] : []],
  ];
}

function editedSections({ edited }: Account): Section[] {
  const replaced = edited.flatMap(({ path, copy }) => copy ? { path, folder: copy.slice(0, -path.length) } : []);
  const rowsOf = (files: { path: string }[]): string[][] =>
    groupRows(files, ({ path }) => posix.dirname(path), (inFolder, folder) => {
      return [`${folder}/${firstFew(inFolder.map(({ path }) => posix.basename(path)), 3)}`];
    });
  return [
    [`These edited files go. Their copies are in ${replaced[0]?.folder}:`, rowsOf(replaced)],
    [
      "These files keep their edits, and are never replaced or removed without a backup:",
      rowsOf(edited.filter(({ copy }) => !copy)),
    ],
  ];
}

function showSection([title, rows, limit = MAX_ROWS]: Section): string {
  const lines = [title, columns(rows.slice(0, limit).map((row) => row.map(printable)), "  ")];
  if (rows.length > limit) lines.push(`  and ${rows.length - limit} more; --json lists them`);
  return lines.join("\n");
}

/** One row for each group of items. */
function groupRows<T>(
  items: T[],
  keyOf: (item: T) => string,
  rowOf: (group: T[], key: string) => string[],
): string[][] {
  return [...Map.groupBy(items, keyOf)].map(([key, group]) => rowOf(group, key));
}
