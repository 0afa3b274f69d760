import { plural } from "../../../formats/words.ts";
import { BoundaryError } from "../../../fs/boundary/rules.ts";
import { toPosix } from "../../../fs/paths.ts";
import { countLines, patchText } from "../../../git/patch.ts";
import { chunksOf, PART_LIMIT, type Piece } from "../../../review/reading/chunks.ts";
import { saveDiff } from "../../../review/reading/saved_diff.ts";
import type { Subject } from "../../../review/subject.ts";
import { asTroupeError, UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { listing } from "./brief.ts";
import { subjectJson, subjectOf, subjectText } from "./subject.ts";

export async function run(call: Call): Promise<Outcome> {
  if (call.has("part") && call.has("save")) {
    throw new UsageError("Cannot use --part with --save", { hint: "Print a part, or save the whole." });
  }
  const subject = await subjectOf(call);
  const { files } = subject.shown;
  const json = { ok: true, ...subjectJson(subject), lines: countLines(files) };
  if (call.has("save")) return save(call, subject, json);
  if (call.has("part")) return printPart(call, files, json);
  for (const [owner, paths] of subject.change.otherWork) {
    call.note(`note: ${plural(paths.length, "file")} of ${owner} left out; \`troupe review stats\` names them`);
  }
  return { json: { ...json, diff: patchText(files) }, text: patchText(files) };
}

function printPart(call: Call, files: readonly Piece[], json: object): Outcome {
  const parts = chunksOf(files, PART_LIMIT);
  const part = call.integer("part", 1, parts.length) ?? 1;
  const diff = patchText(parts[part - 1]);
  const next = part < parts.length ? `; --part ${part + 1} prints the next` : "";
  return {
    json: { ...json, diff, part, parts: parts.length },
    text: `${diff}# Part ${part} of ${parts.length}${next}`,
  };
}

function save(call: Call, subject: Subject, json: object): Outcome {
  const { files } = subject.shown;
  const dryRun = call.has("dry-run");
  const project = call.project();
  let saved: ReturnType<typeof saveDiff>;
  try {
    saved = saveDiff(project, files, dryRun);
  } catch (error) {
    if (error instanceof BoundaryError) throw error;
    call.warn(asTroupeError(error).message);
    return notSaved(call, subject, json);
  }
  const { whole, chunks } = saved;
  const chunkRows = chunks.map(({ path, files }) => [toPosix(path), `(${size(files)}, from ${files[0].path})`]);
  return {
    json: {
      ...json,
      saved: !dryRun,
      dry_run: dryRun,
      diff_file: toPosix(whole.path),
      chunks: chunks.map(({ path, files }) => (
        { diff_file: toPosix(path), lines: countLines(files), files: [...pathsOf(files)] }
      )),
    },
    text: subjectText(
      call,
      subject,
      [[dryRun ? "Would save:" : "Diff:", toPosix(whole.path)], ["Size:", size(files)]],
      listing(call, "Chunks", chunkRows, 2500),
    ),
  };
}

function notSaved(call: Call, subject: Subject, json: object): Outcome {
  const { files } = subject.shown;
  const parts = chunksOf(files, PART_LIMIT).length;
  const range = parts > 1
    ? `--part 1 in place of --save, and so on up to --part ${parts}`
    : "--part 1 in place of --save";
  return {
    json: { ...json, saved: false, chunks: [], parts },
    text: subjectText(call, subject, [
      ["Diff:", "not saved, because it cannot be written here"],
      ["To print it:", `run the same command with ${range}`],
      ["Size:", size(files)],
    ]),
  };
}

function size(files: readonly Piece[]): string {
  return `${plural(pathsOf(files).size, "file")}, ${plural(countLines(files), "line")}`;
}

function pathsOf(files: readonly Piece[]): Set<string> {
  return new Set(files.map(({ path }) => path));
}
