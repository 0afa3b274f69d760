// Reads stories.yaml, the list of stories that stands beside a SPEC.md.

import { splitLines } from "../../formats/lines.ts";
import { isYamlMap, parseYaml, type YamlMap, type YamlValue } from "../../formats/yaml.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorAt, type Finding, type FindingLocation, warningAt } from "../../system/finding.ts";

export interface ListedStory {
  id: string;
  title: string;
  description: string;
  /** Whether a person reads the plan before it is built. */
  specCheckpoint: boolean;
  /** Whether a person looks at the result before the next story starts. */
  doneCheckpoint: boolean;
  /** Words that an orchestrator adds to the request. */
  invokeDevWith: string;
  line?: number;
}

export interface StoryList {
  /** In running order. An entry without a usable id of its own is left out, and has a finding. */
  stories: ListedStory[];
  findings: Finding[];
}

export const STORY_ID = /^[A-Za-z\d][A-Za-z\d-]*$/;

const TRUE = /^(?:true|yes|on)$/i;
const FALSE = /^(?:false|no|off)$/i;
const SHAPE_HINT = 'Write each story as `- id: "1"`, with `title` and `description` below it.';

/** Parses and checks the list. Whatever is wrong with it is a finding, so this never throws on bad input. */
export function parseStoryList(text: string, file: string): StoryList {
  let entries: YamlValue;
  try {
    entries = parseYaml(text, file);
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    return { stories: [], findings: [errorAt(error, "invalid-yaml", error.message, error.hint ?? SHAPE_HINT)] };
  }
  if (!Array.isArray(entries) || !entries.length) {
    return { stories: [], findings: [errorAt({ file }, "no-stories", "It is not a list of stories", SHAPE_HINT)] };
  }

  const sources = entrySources(text);
  const list: StoryList = { stories: [], findings: [] };
  for (const [index, entry] of entries.entries()) {
    const source = sources.length === entries.length ? sources[index] : undefined;
    const at = { file, line: source?.line };
    if (!isYamlMap(entry)) {
      list.findings.push(errorAt(at, "story-shape", `Entry ${index + 1} has no fields`, SHAPE_HINT));
      continue;
    }
    const story = readStory(entry, at.line);
    const idFault = checkId(story.id, list.stories, at);
    if (idFault) {
      list.findings.push(idFault);
      continue;
    }
    if (source && new RegExp(`^[-\\s{]*id: +${story.id}\\s*(?:[,#}]|$)`, "m").test(source.text)) {
      const hint = `Write id: "${story.id}", or other tools may read it as a number.`;
      list.findings.push(warningAt(at, "unquoted-id", `The id ${story.id} is not in quotes`, hint));
    }
    list.findings.push(...checkFields(entry, story.id, at));
    list.stories.push(story);
  }
  return list;
}

/** The text of each item of the outer list, and the line on which it starts. */
function entrySources(text: string): { text: string; line: number }[] {
  const sources: { text: string; line: number }[] = [];
  let outerIndent: string | undefined;
  for (const [index, source] of splitLines(text).entries()) {
    const indent = /^( *)-(?:\s|$)/.exec(source)?.[1];
    outerIndent ??= indent;
    if (indent !== undefined && indent === outerIndent) sources.push({ text: source, line: index + 1 });
    else if (sources.length) sources[sources.length - 1].text += `\n${source}`;
  }
  return sources;
}

function readStory(entry: YamlMap, line: number | undefined): ListedStory {
  return {
    id: textOf(entry.id),
    title: textOf(entry.title).replace(/\s+/g, " "),
    description: textOf(entry.description),
    specCheckpoint: TRUE.test(textOf(entry.spec_checkpoint)),
    doneCheckpoint: TRUE.test(textOf(entry.done_checkpoint)),
    invokeDevWith: textOf(entry.invoke_dev_with),
    line,
  };
}

/** A story's file is found as `{id}-*.md`, also on a disk that ignores case, so no two ids may find the same file. */
function checkId(id: string, earlier: readonly ListedStory[], at: FindingLocation): Finding | undefined {
  if (!STORY_ID.test(id)) {
    const message = id ? `"${id}" is no id` : "The story has no id";
    return errorAt(at, "story-id", message, "Use letters, digits and dashes, in quotes.");
  }
  const own = `${id.toLowerCase()}-`;
  for (const story of earlier) {
    const other = `${story.id.toLowerCase()}-`;
    if (other === own) return errorAt(at, "repeated-id", `The id "${id}" is used twice`, "Give each story its own.");
    if (other.startsWith(own) || own.startsWith(other)) {
      const message = `Of the ids "${story.id}" and "${id}", one is the other with a dash and more`;
      return errorAt(at, "nested-id", message, "Change the one that has no story file yet.");
    }
  }
}

function checkFields(entry: YamlMap, id: string, at: FindingLocation): Finding[] {
  const findings: Finding[] = [];
  const fault = (rule: string, message: string, hint: string): void => {
    findings.push(errorAt(at, rule, `Story ${id} ${message}`, hint));
  };
  for (const key of ["title", "description"]) {
    if (!textOf(entry[key])) fault("story-field", `has no ${key}`, SHAPE_HINT);
  }
  for (const key of ["spec_checkpoint", "done_checkpoint"]) {
    const value = textOf(entry[key]);
    if (key in entry && !TRUE.test(value) && !FALSE.test(value)) {
      fault("story-field", `has a ${key} that is neither true nor false`, "Write one of those, or leave it out.");
    }
  }
  if (entry.invoke_dev_with && typeof entry.invoke_dev_with !== "string") {
    fault("story-field", "has an invoke_dev_with that is not text", "Write it as one string.");
  }
  if ("status" in entry) fault("story-status", "has a status", "Remove it: a story's own file holds its status.");
  return findings;
}

function textOf(value: YamlValue | undefined): string {
  return typeof value === "string" ? value.trim() : "";
}
