// The parts of what `spec start` prints.

import { basename } from "node:path";
import { paragraphs, plural } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import { readText } from "../../../fs/read.ts";
import { splitFrontMatter } from "../../../markdown/front_matter.ts";
import { isUnapproved, type WorkFile } from "../../../sprint/story_index/work_file.ts";
import {
  blockingCondition,
  type FolderContext,
  lessonsOf,
  type Start,
  type StoryContext,
  type WorkingTree,
} from "../../../stories/mod.ts";
import { formatLocation } from "../../../system/errors.ts";
import { columns } from "../../layout.ts";
import { routeOf, taskProgress } from "../../views/stories.ts";
import { describeStory } from "../story/describe.ts";

/** `short` says where to find what does not fit. A part without it is always printed whole. */
interface Part {
  whole: string;
  short?: string;
}

/** Plans up to this size are cheaper to read than to digest. */
const SHORT_PLANS_TOKENS = 6000;
const MAX_LISTED = 12;

export function startParts(start: Start): Part[] {
  const { spec, story, folder, tree, skeletons } = start;
  const isPlanning = !spec || isUnapproved(spec) || spec.status === "done";
  const parts: Part[] = [{ whole: describeTree(tree) }];
  // Short plans need no epic context, so a missing one is not worth a line.
  if (story) parts.push({ whole: describeStory(hasShortPlans(start) ? { ...story, epicContext: undefined } : story) });
  if (folder) parts.push({ whole: describeFolderStory(folder) });
  if (spec) parts.push(...specParts(spec));
  parts.push(findingsPart(start), ...start.halts.map(haltPart));
  if (!isPlanning) return parts;

  parts.push(...skeletons.map(({ path, text }) => quoted(`The skeleton of ${basename(path)}`, path, text)));
  parts.push(deferredPart(start), plansPart(start));
  if (story) parts.push(...storyParts(story));
  for (const { id, status, files: [file] } of folder?.siblings.toReversed() ?? []) {
    parts.push(quoted(`The notes of story ${id} (${status})`, file.path, lessonsOf(file)));
  }
  return parts;
}

function quoted(title: string, path: string, text: string): Part {
  if (!text.trim()) return { whole: "" };
  return { whole: `${title}:\n\n${text.trim()}\n\n---`, short: `${title}: read ${displayPath(path)}` };
}

function listed(items: readonly string[]): string {
  const more = items.length > MAX_LISTED ? `, and ${items.length - MAX_LISTED} more` : "";
  return items.slice(0, MAX_LISTED).join(", ") + more || "none";
}

function describeTree(tree: WorkingTree | undefined): string {
  if (!tree) return "The project is not in a git repository.";
  return columns([
    ["Branch:", tree.branch ?? "none (a detached head)"],
    ["Uncommitted:", listed(tree.changed)],
    ["Of the workflow:", listed(tree.changed_artifacts)],
    ["Remotes:", listed(tree.remotes)],
    ["Last commits:", tree.subjects.join("; ") || "none"],
  ]);
}

function describeFolderStory({ story, documents }: FolderContext): string {
  const facts = [["Story:", `${story.id} ${story.title}`], [
    "Read:",
    documents.map((path) => displayPath(path)).join(", "),
  ]];
  return paragraphs(columns(facts), story.description);
}

function specParts(spec: WorkFile): Part[] {
  const facts = [
    ["Its spec:", displayPath(spec.path)],
    ["Status:", [spec.status, taskProgress(spec)].filter(Boolean).join(", ")],
    ["Route:", routeOf(spec)],
  ];
  if (spec.status === "blocked") {
    facts.push(["Blocked by:", blockingCondition(spec.text) ?? "it does not say"]);
    facts.push(["Resumes as:", isUnapproved(spec) ? "draft" : "in-progress"]);
  }
  return [{ whole: columns(facts) }, quoted("The spec", spec.path, splitFrontMatter(spec.text).body)];
}

function findingsPart({ findings }: Start): Part {
  if (!findings.length) return { whole: "" };
  const files = new Set(findings.map(({ file }) => displayPath(file)));
  const lines = findings.map(({ file, line, text }) => `- ${text} (${formatLocation(file, line)})`);
  const title = "Open review findings, which are the work";
  return { whole: `${title}:\n${lines.join("\n")}`, short: `${title}: read ${listed([...files])}` };
}

function haltPart(path: string): Part {
  return quoted(`An earlier halt, in ${displayPath(path)}`, path, splitFrontMatter(readText(path).text).body);
}

function deferredPart({ deferred }: Start): Part {
  if (!deferred.length) return { whole: "No deferred work is open." };
  const short = `${
    plural(deferred.length, "deferred item")
  } open: run \`troupe deferred list\` with the paths that will change.`;
  if (deferred.length > MAX_LISTED) return { whole: short };
  return { whole: `Deferred work:\n${columns(deferred.map(({ id, text }) => [id, text]), "  ")}`, short };
}

function hasShortPlans({ planning }: Start): boolean {
  return planning.length > 0 && planning.reduce((sum, { tokens }) => sum + tokens, 0) <= SHORT_PLANS_TOKENS;
}

function plansPart(start: Start): Part {
  const { story, planning } = start;
  const epic = story?.epicContext;
  if (epic?.state === "fresh") return quoted("The epic context", epic.path, readText(epic.path).text);
  if (!planning.length) return { whole: "" };
  const files = listed(planning.map(({ path, tokens }) => `${displayPath(path)} (${tokens} tokens)`));
  if (!epic) return { whole: `Planning documents, of which to read only what bears on the request: ${files}` };
  if (!hasShortPlans(start)) return { whole: `Compile the epic context from: ${files}` };
  const advice = "The plans are short, and need no epic context.";
  const texts = planning.map(({ path }) => quoted(displayPath(path), path, readText(path).text).whole);
  return { whole: paragraphs(`${advice} This is all of them.`, ...texts), short: `${advice} Read them: ${files}` };
}

function storyParts({ story: { storyPath }, previous }: StoryContext): Part[] {
  const parts = storyPath ? [quoted("The story file", storyPath, readText(storyPath).text)] : [];
  return previous ? [...parts, quoted("The earlier story's notes", previous.file.path, previous.notes)] : parts;
}
