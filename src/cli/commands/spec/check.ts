import { plural } from "../../../formats/words.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { checkSpec, openSpec, specTokens } from "../../../stories/mod.ts";
import { errorsAmong, findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { findingLines } from "../../views/findings.ts";
import { routeOf, specJson, taskProgress } from "../../views/stories.ts";

export function run(call: Call): Outcome {
  const index = StoryIndex.of(call.project());
  const spec = openSpec(index, call.args[0]);
  const story = index.storyOf(spec);
  const findings = checkSpec(index.project, spec);
  const errors = errorsAmong(findings).length;
  const tokens = specTokens(spec);
  const text = [
    columns([
      ["Status:", [spec.status, taskProgress(spec)].filter(Boolean).join(", ")],
      ["Route:", routeOf(spec)],
      ["Story:", story?.row.key ?? "none"],
      ["Size:", `about ${tokens} tokens`],
    ]),
    ...findingLines(findings, call.terminal.color),
    `${plural(errors, "error")}.`,
  ];
  return {
    json: { ok: !errors, ...specJson(spec, story), tokens, findings: findingsJson(findings) },
    text: text.join("\n"),
    exitCode: errors ? 1 : 0,
  };
}
