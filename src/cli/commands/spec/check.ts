import { plural } from "../../../formats/words.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { checkSpec, openSpec, specTokens } from "../../../stories/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { findingsJson } from "../../views/findings.ts";
import { findingText, routeOf, specJson, taskProgress } from "../../views/stories.ts";

export function run(call: Call): Outcome {
  const catalog = new StoryIndex(call.project());
  const spec = openSpec(catalog, call.args[0]);
  const story = catalog.storyOf(spec);
  const findings = checkSpec(catalog.project, spec);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const tokens = specTokens(spec);
  const text = [
    columns([
      ["Status:", [spec.status, taskProgress(spec)].filter(Boolean).join(", ")],
      ["Route:", routeOf(spec)],
      ["Story:", story?.row.key ?? "none"],
      ["Size:", `about ${tokens} tokens`],
    ]),
    ...findings.map((finding) => findingText(finding, `${finding.severity}: `)),
    ...new Set(findings.map(({ hint }) => `hint: ${hint}`)),
    `${plural(errors, "error")}.`,
  ];
  return {
    json: { ok: !errors, ...specJson(spec, story), tokens, findings: findingsJson(findings) },
    text: text.join("\n"),
    exitCode: errors ? 1 : 0,
  };
}
