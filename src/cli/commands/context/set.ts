import { join, resolve } from "node:path";
import { resolveDocumentPath } from "../../../config/document_path.ts";
import { checkInstructions } from "../../../documents/context/dead_paths.ts";
import { AGENTS_FILE, setContextBlock } from "../../../documents/context/instructions.ts";
import { unifiedDiff } from "../../../formats/diff.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { targetExists } from "../../../markdown/links.ts";
import { UsageError } from "../../../system/errors.ts";
import { asWarnings, findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { findingLines } from "../../views/findings.ts";

export function run(call: Call): Outcome {
  const [body] = call.args;
  if (body.trim() && targetExists(resolve(body))) {
    throw new UsageError(`Cannot use "${body}" as the block: it is a file's name`, {
      hint: "Pipe the file in, with - as the text. --output names the file to write.",
    });
  }
  const project = call.projectIfAny();
  const root = project?.root ?? Deno.cwd();
  const path = resolveDocumentPath(call.value("output") ?? join(root, AGENTS_FILE), project);
  const dryRun = call.has("dry-run");
  const { before, after, stamp, oldStamp } = setContextBlock(path, body, root, {
    keepStamp: call.has("keep-stamp"),
    dryRun,
  });
  // Renames are looked up from the old stamp's commit, which the new stamp has just replaced.
  const findings = asWarnings(checkInstructions({ path, text: after }, root, oldStamp).findings);

  const changed = after !== before;
  const lines = findingLines(findings, call.terminal.color);
  if (!changed) lines.push(`${displayPath(path)} is up to date.`);
  else if (dryRun) lines.unshift(`Would change ${displayPath(path)}:`, unifiedDiff(before, after).trimEnd());
  else lines.push(`Wrote the context block of ${displayPath(path)}.`);
  return {
    json: {
      ok: true,
      dry_run: dryRun,
      path: toPosix(path),
      changed,
      verified: stamp.date,
      commit: stamp.commit ?? null,
      findings: findingsJson(findings),
    },
    text: lines.join("\n"),
  };
}
