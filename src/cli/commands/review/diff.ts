import { plural } from "../../../formats/words.ts";
import { BoundaryError } from "../../../fs/boundary/rules.ts";
import { toPosix } from "../../../fs/paths.ts";
import { countLines, patchText } from "../../../git/patch.ts";
import { chunksOf, PAGE_LIMIT, type Piece } from "../../../review/reading/chunks.ts";
import { saveDiff } from "../../../review/reading/saved_diff.ts";
import type { Subject } from "../../../review/subject.ts";
import { asTroupeError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { lastLineOfPage, requirePage } from "../../pages.ts";
import { diffSize, listing, pathsIn, subjectJson, subjectOf, subjectSummary, subjectText } from "./subject.ts";

export async function run(call: Call): Promise<Outcome> {
  const subject = await subjectOf(call);
  const { files } = subject.shown;
  const json = { ok: true, ...subjectJson(subject), lines: countLines(files) };
  if (call.has("save")) return save(call, subject, json);
  if (call.has("page") && call.page !== "all") return printPage(call.page, files, json);
  for (const [owner, paths] of subject.change.otherWork) {
    call.note(`note: ${plural(paths.length, "file")} of ${owner} left out; \`troupe review stats\` names them`);
  }
  return { json: { ...json, diff: patchText(files) }, text: new TextEncoder().encode(patchText(files)) };
}

/** Unlike other text, a diff is cut so that each page is a diff in its own right. */
function printPage(page: number, files: readonly Piece[], json: object): Outcome {
  const pages = chunksOf(files, PAGE_LIMIT);
  requirePage(page, pages.length);
  const diff = patchText(pages[page - 1]);
  return {
    json: { ...json, diff, page, pages: pages.length },
    text: new TextEncoder().encode(`${diff}# ${lastLineOfPage(page, pages.length)}\n`),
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
    return notSaved(subject, json);
  }
  const { whole, chunks } = saved;
  const chunkRows = chunks.map(({ path, files }) => [toPosix(path), `(${diffSize(files)}, from ${files[0].path})`]);
  return {
    json: {
      ...json,
      saved: !dryRun,
      dry_run: dryRun,
      path: toPosix(whole.path),
      diff_file: toPosix(whole.path),
      chunks: chunks.map(({ path, files }) => (
        { diff_file: toPosix(path), lines: countLines(files), files: pathsIn(files) }
      )),
    },
    text: subjectText(
      subject,
      [[dryRun ? "Would save:" : "Diff:", toPosix(whole.path)], ["Size:", diffSize(files)]],
      listing("Chunks", chunkRows),
    ),
    summary: subjectSummary(subject),
  };
}

function notSaved(subject: Subject, json: object): Outcome {
  const { files } = subject.shown;
  const pages = chunksOf(files, PAGE_LIMIT).length;
  const range = pages > 1
    ? `--page 1 in place of --save, and so on up to --page ${pages}`
    : "--page 1 in place of --save";
  return {
    json: { ...json, saved: false, chunks: [], pages },
    text: subjectText(subject, [
      ["Diff:", "not saved, because it cannot be written here"],
      ["To print it:", `run the same command with ${range}`],
      ["Size:", diffSize(files)],
    ]),
  };
}
