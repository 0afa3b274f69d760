import { plural } from "../../../formats/words.ts";
import { toPosix } from "../../../fs/paths.ts";
import { countLines, type FileDiff, patchText } from "../../../git/patch.ts";
import { saveDiff } from "../../../review/reading/saved_diff.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { commitListing, subjectFacts, subjectJson, subjectOf } from "./subject.ts";

export async function run(call: Call): Promise<Outcome> {
  const subject = await subjectOf(call);
  const { files } = subject.change;
  const json = { ok: true, ...subjectJson(subject), lines: countLines(files) };
  if (!call.has("save")) {
    return { json: { ...json, diff: patchText(files) }, text: new TextEncoder().encode(patchText(files)) };
  }

  const { whole, chunks } = saveDiff(call.project(), files);
  const size = (some: FileDiff[]): string => `${plural(some.length, "file")}, ${plural(countLines(some), "line")}`;
  return {
    json: {
      ...json,
      diff_file: toPosix(whole.path),
      chunks: chunks.map(({ path, files }) => (
        { diff_file: toPosix(path), lines: countLines(files), files: files.map((file) => file.path) }
      )),
    },
    text: [
      columns([
        ["Diff:", toPosix(whole.path)],
        ["Size:", size(files)],
        ...chunks.map(({ path, files }) => ["Chunk:", `${toPosix(path)} (${size(files)}, from ${files[0].path})`]),
        ...subjectFacts(subject),
      ]),
      ...commitListing(subject.commits),
    ].join("\n\n"),
  };
}
