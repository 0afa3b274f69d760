import { resolveDocumentPath } from "../../../config/document_path.ts";
import { finishedStories } from "../../../documents/specs/spec_file.ts";
import { validateSpecFolder } from "../../../documents/specs/spec_validation.ts";
import { toPosix } from "../../../fs/paths.ts";
import { errorsAmong, findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { findingLines, findingTotals } from "../../views/findings.ts";

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const { path, capabilities, nextId, stories, findings } = validateSpecFolder(
    resolveDocumentPath(call.args[0], project),
    project,
  );
  const ok = !errorsAmong(findings).length;
  const text = [
    columns([
      ["Capabilities:", `${capabilities.length}; the next free id is ${nextId}`],
      ["Stories:", stories ? finishedStories(stories) : "no stories.yaml"],
    ]),
    ...findingLines(findings, call.terminal.color),
    `${findingTotals(findings)}.`,
  ];
  return {
    json: {
      ok,
      path: toPosix(path),
      capabilities: capabilities.map(({ id }) => id),
      next_id: nextId,
      stories: stories?.map(({ id, title, status }) => ({ id, title, status })) ?? null,
      findings: findingsJson(findings),
    },
    text: text.join("\n"),
    exitCode: ok ? 0 : 1,
  };
}
