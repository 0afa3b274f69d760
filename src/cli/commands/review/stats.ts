import { plural } from "../../../formats/words.ts";
import type { FileDiff } from "../../../git/patch.ts";
import { measure, type Stats } from "../../../review/stats.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { listing, subjectJson, subjectOf, subjectSummary, subjectText } from "./subject.ts";

export async function run(call: Call): Promise<Outcome> {
  const subject = await subjectOf(call);
  const stats = measure(subject.change.files);
  const interfaces = stats.new_public_interfaces?.map(({ name, file, line }) => [name, `${file}:${line}`]) ?? [];
  const lists = [
    ...listing("Files", subject.change.files.map(fileRow)),
    ...listing("New public interfaces", interfaces),
  ];
  return {
    json: { ok: true, ...subjectJson(subject), ...stats },
    text: `${figures(stats)}\n\n${subjectText(subject, [["Mode:", subject.mode]], lists)}`,
    summary: subjectSummary(subject),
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

function fileRow({ status, from, path, binary, added, removed }: FileDiff): string[] {
  return [status, binary ? "binary" : `+${added.length} -${removed.length}`, from ? `${from} -> ${path}` : path];
}
