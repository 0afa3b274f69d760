import { dirname, resolve } from "node:path";
import { withLineEnds } from "../../formats/lines.ts";
import { plural } from "../../formats/words.ts";
import { readText } from "../../fs/read.ts";
import { pickerPage } from "../../ideas/mod.ts";
import { asTroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { LIBRARY_OPTIONS, libraryActions, type LibraryKind, openLibrary } from "../library_actions.ts";
import type { LibraryRow } from "../library_rows.ts";
import { saveOutput } from "../output.ts";
import type { Reply, Script } from "../script.ts";

const TECHNIQUES: LibraryKind = {
  skill: "bmad-brainstorming",
  file: "assets/brain-methods.csv",
  nameColumn: "technique_name",
  listed: ({ category, name, description }) => ({ category, technique_name: name, description }),
  show,
};

export const SCRIPT: Script = {
  about: "Prints a line for each technique, with tabs between its category, name and description.\n" +
    "`show` adds a technique's detail file, and `html` writes a page on which to choose techniques.",
  oneLine: true,
  blamesCaller: true,
  leadingOptions: LIBRARY_OPTIONS,
  actions: {
    ...libraryActions(TECHNIQUES),
    html: {
      options: [{ name: "out", required: true }],
      run(args, folder) {
        const { path, rows } = openLibrary(TECHNIQUES, args, folder);
        const out = args.required("out");
        saveOutput(out, pickerPage(rows), path);
        const categories = new Set(rows.map(({ category }) => category)).size;
        return {
          json: { ok: true, path: out, techniques: rows.length, categories },
          text: `wrote ${out} (${plural(rows.length, "technique")}, ${plural(categories, "category", "categories")})`,
        };
      },
    },
  },
};

function show(rows: LibraryRow[], libraryPath: string): Reply {
  const shown = rows.map((row) => ({ row, detail: readDetail(row, libraryPath) }));
  const blocks = shown.map(({ row: { name, category, description }, detail }) =>
    `## ${name}  [${category}]\n${description}${detail ? `\n\n${detail}` : ""}\n`
  );
  return { json: shown.map(({ row, detail }) => ({ ...TECHNIQUES.listed(row), detail })), text: blocks.join("\n") };
}

/** The text of the file that a row's `detail` names, from the library's folder. */
function readDetail({ name, detail }: LibraryRow, libraryPath: string): string | undefined {
  if (!detail) return undefined;
  try {
    return withLineEnds(readText(resolve(dirname(libraryPath), detail)).text, "\n").trim() || undefined;
  } catch (error) {
    notice(`"${name}" is shown without its detail. ${asTroupeError(error).message}`);
    return undefined;
  }
}
