import { resolveDocumentPath } from "../../../config/document_path.ts";
import { type CheckedInstructions, checkInstructions } from "../../../documents/context/dead_paths.ts";
import { AGENTS_FILE, findInstructions } from "../../../documents/context/instructions.ts";
import { printable } from "../../../formats/printable.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { readText } from "../../../fs/read.ts";
import { findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { findingLines } from "../../views/findings.ts";
import { onlyPath } from "../../views/paths.ts";

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const root = project?.root ?? Deno.cwd();
  const paths = call.args.length ? call.args.map((path) => resolveDocumentPath(path, project)) : findInstructions(root);
  const files = [...new Set(paths)].map((path) => ({ path, ...checkInstructions(readText(path), root) }));
  const findings = files.flatMap(({ findings }) => findings);
  const errorCount = files.reduce((sum, { errors }) => sum + errors, 0);
  const summaries = files.map((file) =>
    printable(`${displayPath(file.path)}: ${plural(file.errors, "error")}. ${describeBlock(file)}`)
  );
  if (!files.length) summaries.push(`There is no ${AGENTS_FILE}, and no other file of instructions for agents.`);
  return {
    json: {
      ok: errorCount === 0,
      path: onlyPath(files),
      findings: findingsJson(findings),
      files: files.map(({ path, errors, hasBlock, stamp, commitsSince }) => ({
        path: toPosix(path),
        errors,
        has_block: hasBlock,
        verified: stamp?.date ?? null,
        commit: stamp?.commit ?? null,
        commits_since: commitsSince ?? null,
      })),
    },
    text: () => [...findingLines(findings, call.terminal.color), ...summaries].join("\n"),
    summary: `In all: ${plural(errorCount, "error")}.`,
    exitCode: errorCount ? 1 : 0,
  };
}

function describeBlock({ hasBlock, stamp, commitsSince }: CheckedInstructions): string {
  if (!hasBlock) return "It has no context block.";
  if (!stamp) return "Its context block has no stamp.";
  const against = stamp.commit ? ` against ${stamp.commit}` : "";
  const age = commitsSince ? `, ${plural(commitsSince, "commit")} ago` : "";
  return `Its context block was verified on ${stamp.date}${against}${age}.`;
}
