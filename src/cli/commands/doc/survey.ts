import { resolveDocumentPath } from "../../../config/document_path.ts";
import { surveyFolder, type Tally } from "../../../documents/survey.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

const MAX_SHOWN = 25;

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const folder = resolveDocumentPath(call.args[0] ?? project?.root ?? ".", project);
  const survey = surveyFolder(folder, project, (path) => call.progress(`Reading ${path}`));
  const tallies = (all: Tally[]): string[][] =>
    all.map(({ name, files, lines }) => [name, plural(files, "file"), plural(lines, "line")]);
  const paths = (all: string[]): string[][] =>
    all.toSorted((a, b) => a.split("/").length - b.split("/").length).map((path) => [path]);
  const text = [
    `${displayPath(folder)}: ${plural(survey.files, "file")}, ${plural(survey.lines, "line")}`,
    group("Languages", tallies(survey.languages)),
    group("Top folders", tallies(survey.folders)),
    group("Manifests", paths(survey.manifests)),
    group("Test files", paths(survey.tests)),
    group("CI files", paths(survey.ci)),
    group("Documents", paths(survey.docs)),
  ];
  return { json: { ok: true, folder: toPosix(folder), ...survey }, text: text.join("\n\n") };
}

function group(title: string, rows: string[][]): string {
  if (!rows.length) return `${title}: none`;
  const more = rows.length > MAX_SHOWN ? `\n  and ${rows.length - MAX_SHOWN} more; --json lists them all` : "";
  return `${title} (${rows.length}):\n${columns(rows.slice(0, MAX_SHOWN), "  ")}${more}`;
}
