// What `spec set` and `spec new --start` print after a move.

import { printable } from "../../../formats/printable.ts";
import { paragraphs } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import { splitFrontMatter } from "../../../markdown/front_matter.ts";
import { stepOfSpec } from "../../../resume/build_steps.ts";
import { prepareReview, readSubject } from "../../../review/mod.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { isOneShot, isUnattended, readWorkFile, type WorkFile } from "../../../sprint/story_index/work_file.ts";
import type { SpecMoved } from "../../../stories/mod.ts";
import { findingHeadline } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import { fitsOutput } from "../../pages.ts";
import { reviewersText } from "../../views/reviewers.ts";
import { rowLines } from "../../views/row_move.ts";
import { diffSize, subjectText } from "../review/subject.ts";
import { writeReport } from "../sprint/options.ts";
import { type Build, orWarning, runningBuild, stepText } from "./next_step.ts";

const WHY_REVIEW =
  "A spec is done when its build is. Its story then waits in review, until bmad-code-review closes it.";

/** The move, and in a running build also the reviewers' prompts and the next step. */
export function describeMove(call: Call, { spec, fields, row, findings }: SpecMoved, status: string): string {
  call.warn(findings.map((finding) => printable(findingHeadline(finding))));
  const name = displayPath(spec.path);
  const move = writeReport(call, [
    status === spec.status ? `${name} stays ${status}` : `${name}: ${spec.status} -> ${status}`,
    ...fields.map(([key, value]) => `  ${key}: ${[value].flat().join(", ")}`),
    ...rowLines(row),
    ...row?.changed && row.to === "review" ? [WHY_REVIEW] : [],
  ]);
  const build = runningBuild(call);
  if (!build) return move;

  const moved = readWorkFile(spec.path);
  const report = paragraphs(move, status === "in-review" ? preparedReview(call, build, moved) : "");
  const step = stepText(call, build, stepOfSpec(moved), report);
  // The user may have edited the draft while it waited for their approval.
  const isAttended = !build.headless && !isUnattended(moved);
  const wasWaiting = spec.status === "draft" && status !== "draft" && isAttended && !call.has("start");
  if (!wasWaiting) return paragraphs(report, step);
  const whole = paragraphs(report, `The spec as approved:\n\n${splitFrontMatter(moved.text).body.trim()}`, step);
  return fitsOutput(call, whole) ? whole : paragraphs(report, `Read ${name} again, in case the user edited it.`, step);
}

function preparedReview(call: Call, build: Build, spec: WorkFile): string {
  const project = call.project();
  const field = isOneShot(spec) ? "oneshot_review_layers" : "review_layers";
  const text = orWarning(call, () => {
    const request = { spec: spec.path, paths: [], artifacts: false, folder: project.root };
    const subject = readSubject(StoryIndex.of(project), request);
    call.warn(subject.warnings);
    const prepared = prepareReview(project, build, subject, { field, intent: call.value("intent") });
    if (prepared.failure) return undefined;
    const reviewers = reviewersText(prepared, { needsSubAgents: isUnattended(spec) });
    return subjectText(subject, [["Size:", diffSize(subject.shown.files)]], [reviewers]);
  });
  return text ??
    `No prompts were written. Use \`troupe review prepare ${build.name} --layers ${field}\` with --spec, ` +
      "and without git also --whole and the files that you changed.";
}
