import { plural } from "../../../formats/words.ts";
import type { FileChange } from "../../../work/patch.ts";
import { shortId } from "../../../work/repository.ts";
import { commitsOf } from "../../../work/span.ts";
import { measure, type Stats } from "../../../work/stats.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { subjectFacts, subjectJson, subjectOf } from "./subject.ts";

const MOST_COMMITS = 20;

export async function run(call: Call): Promise<Outcome> {
  const subject = await subjectOf(call);
  const stats = measure(subject.change.files);
  const commits = subject.span ? commitsOf(subject.span) : [];
  const shown = commits.slice(-MOST_COMMITS);
  const lists: [string, string[][]][] = [
    ["Files", subject.change.files.map(fileRow)],
    [
      "New public interfaces",
      stats.new_public_interfaces?.map(({ name, file, line }) => [name, `${file}:${line}`]) ?? [],
    ],
    [
      shown.length < commits.length ? `The last ${shown.length} of ${commits.length} commits` : "Commits",
      shown.map(({ id, message }) => [shortId(id), message]),
    ],
  ];
  return {
    json: { ok: true, ...subjectJson(subject), ...stats, commits },
    text: [
      figures(stats),
      columns([...subjectFacts(subject), ["Mode:", subject.mode]]),
      ...lists.flatMap(([title, rows]) => rows.length ? `${title}:\n${columns(rows, "  ")}` : []),
    ].join("\n\n"),
  };
}

function figures({ files_changed, modules, lines_of_logic, boundary_crossings, new_public_interfaces }: Stats): string {
  return [
    `${plural(files_changed, "file")} changed`,
    `${plural(modules.length, "module")} touched`,
    lines_of_logic !== undefined && `~${plural(lines_of_logic, "line")} of logic`,
    boundary_crossings !== undefined && plural(boundary_crossings, "boundary crossing"),
    new_public_interfaces && plural(new_public_interfaces.length, "new public interface"),
  ].filter(Boolean).join(" · ");
}

function fileRow({ status, from, path, binary, added, removed }: FileChange): string[] {
  return [status, binary ? "binary" : `+${added.length} -${removed.length}`, from ? `${from} -> ${path}` : path];
}
