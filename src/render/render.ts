import { join } from "node:path";
import type { Project } from "../config/project.ts";
import type { Skill } from "../config/skills.ts";
import { lineFinder } from "../formats/lines.ts";
import { entriesAt, type Node, nodeAt } from "../formats/tree.ts";
import { didYouMean } from "../formats/words.ts";
import { isInside, toPosix } from "../fs/paths.ts";
import { readText } from "../fs/read.ts";
import { asTroupeError, TroupeError } from "../system/errors.ts";
import { expandRoots, readablePath, readSkillContext, type SkillContext } from "./context.ts";
import { stepCommand } from "./invocation.ts";
import { listAsMarkdown, valueAsMarkdown } from "./markdown.ts";
import { writeRenderFolder } from "./output.ts";
import { personalStandIn, settingText } from "./settings.ts";
import { isRendered, isTemplate, replaceTokens, type Token, tokensBarredFromTemplate } from "./tokens.ts";

/** How to render. */
export interface RenderOptions {
  /** Leave an unknown value empty, with a warning, rather than fail. */
  lenient?: boolean;
  /** Leave `{project-root}` in a customization value as it is written, as BMad Method's renderers do. */
  keepProjectRoot?: boolean;
  /** Head each review layer with its name alone, as a skill's own `render.py` does. */
  hideLayerIds?: boolean;
  /** Fill in every file, and write none. */
  dryRun?: boolean;
}

/** What a render wrote. Paths are absolute, with forward slashes. */
export interface Rendered {
  /** The skill's name. */
  skill: string;
  /** The file that an agent starts with. */
  workflow: string;
  /** The folder of the rendered files. */
  folder: string;
  /** The rendered files, relative to the folder. */
  files: string[];
  /** The values that a lenient render left empty. */
  warnings: string[];
}

/** Each rendered file's text, by its path in the skill. */
type RenderedFiles = { rendered: Map<string, string>; warnings: string[] };

/** The values that a render went on without: a warning for each one left empty, and what stands in for personal ones. */
type Gaps = { warnings: string[]; standIns: Map<string, string> };

/** Why a token has no value. */
type Unfilled = { reason: string; hint: string };

export const ENTRY_FILE = "workflow.md";

export function renderSkill(project: Project, skill: Skill, options: RenderOptions = {}): Rendered {
  const context = readSkillContext(project, skill);
  if (!context.files.includes(ENTRY_FILE)) {
    throw new TroupeError(`Cannot render the skill: it has no ${ENTRY_FILE}`, {
      file: skill.folder,
      hint: `\`troupe activate ${skill.name}\` starts a skill of any shape.`,
    });
  }
  const { rendered, warnings } = renderFiles(context, options);
  if (!options.dryRun) writeRenderFolder(context.output, rendered);
  const workflow = readablePath(context, ENTRY_FILE);
  return { skill: skill.name, workflow, folder: toPosix(context.output), files: [...rendered.keys()], warnings };
}

/**
 * Renders the skill for an agent that is about to follow it. Where the files cannot be written, as in a read-only
 * sandbox, their text names `troupe step` commands in place of paths, and the returned context says so.
 */
export function renderForAgent(
  context: SkillContext,
  options: RenderOptions,
): RenderedFiles & { context: SkillContext } {
  const files = renderFiles(context, options);
  try {
    writeRenderFolder(context.output, files.rendered);
    return { ...files, context };
  } catch (error) {
    const withoutOutput = { ...context, hasOutput: false };
    const { rendered, warnings } = renderFiles(withoutOutput, options);
    const warning = `${asTroupeError(error).message}. The skill goes on without that folder.`;
    return { rendered, warnings: [...warnings, warning], context: withoutOutput };
  }
}

/** The text of each rendered file, to read and not to follow: nothing is written, and an unknown value is empty. */
export function renderedTexts(project: Project, skill: Skill): Map<string, string> {
  return renderFiles(readSkillContext(project, skill), { lenient: true }).rendered;
}

/** Fills in the skill's Markdown. */
function renderFiles(context: SkillContext, options: RenderOptions): RenderedFiles {
  const { skill, output, files } = context;
  if (isInside(output, skill.folder)) {
    throw new TroupeError("Cannot render the skill: its output would replace it", {
      file: skill.folder,
      hint: "Give the skill's name, or a folder outside _bmad/render.",
    });
  }
  const gaps: Gaps = { warnings: [], standIns: new Map() };
  const rendered = new Map(files.filter(isRendered).map((name) => [name, renderFile(name, context, options, gaps)]));
  if (gaps.standIns.size) {
    const values = [...gaps.standIns].map(([key, value]) => `${key} is "${value}"`).join(", ");
    gaps.warnings.push(`There is no _bmad/config.user.toml, so ${values}. \`troupe install\` writes that file.`);
  }
  return { rendered, warnings: gaps.warnings };
}

function renderFile(name: string, context: SkillContext, options: RenderOptions, { warnings, standIns }: Gaps): string {
  const { text, path: file } = readText(join(context.source.folder, name));
  const lineOf = lineFinder(text);
  const failure = (token: Token, { reason, hint }: Unfilled): TroupeError =>
    new TroupeError(`Cannot fill ${token.text}: ${reason}`, { file, line: lineOf(token.offset), hint });

  const [barred] = tokensBarredFromTemplate(name, text);
  if (barred) {
    throw failure(barred, {
      reason: "a template seeds committed documents, so it may hold no such token",
      hint: `Write {${barred.name}}, which is filled in when the document is made.`,
    });
  }
  return replaceTokens(text, (token) => {
    if (!context.hasOutput && isStepReference(token, text, context)) {
      const command = stepCommand(context.invocation, token.name);
      return text[token.offset - 1] === "`" ? command : `\`${command}\``;
    }
    const lineStart = text.slice(text.lastIndexOf("\n", token.offset) + 1, token.offset);
    const value = valueOf(token, context, options, lineStart);
    if (typeof value === "string") return value;
    const standIn = personalStandIn(token, context.project, context.settings);
    if (standIn !== undefined) {
      standIns.set(token.name, standIn);
      return standIn;
    }
    if (!options.lenient) throw failure(token, value);
    warnings.push(failure(token, value).message);
    return "";
  });
}

/** Whether a token names a file to read and follow. A template, or a path in quotes, is a command's argument. */
function isStepReference({ kind, name, offset }: Token, text: string, { files }: SkillContext): boolean {
  const isQuoted = text[offset - 1] === '"' || text[offset - 1] === "'";
  return kind === "snapshot" && files.includes(name) && isRendered(name) && !isTemplate(name) && !isQuoted;
}

function fieldText(node: Node, context: SkillContext, options: RenderOptions, lineStart: string): string {
  const { hideLayerIds, keepProjectRoot } = options;
  // BMad Method's skills expect its shape of a list, and explain the prefixes themselves.
  const isOwnList = node.kind === "array" && !keepProjectRoot;
  const text = isOwnList ? listAsMarkdown(node, lineStart) : valueAsMarkdown(node, hideLayerIds);
  return expandRoots(text, context, keepProjectRoot);
}

function valueOf(
  { kind, name }: Token,
  context: SkillContext,
  options: RenderOptions,
  lineStart: string,
): string | Unfilled {
  const { project, central, customization, settings, files } = context;
  const unknown = (reason: string, known: Iterable<string>, advice: string): Unfilled => (
    { reason, hint: didYouMean(name, known) ?? advice }
  );
  switch (kind) {
    case "setting": {
      const owners = settings.ambiguous.get(name);
      if (owners) {
        return {
          reason: `it is ambiguous between the modules ${owners.join(" and ")}`,
          hint: `Write {{config.modules.${owners[0]}.${name}}}.`,
        };
      }
      const advice = "Install the module that asks for it, or give it a value with `troupe config set`.";
      return settings.values.get(name) ?? unknown("it is not configured", settings.values.keys(), advice);
    }
    case "config": {
      const node = nodeAt(central, name.split("."));
      if (node && node.kind !== "table") return settingText(node, project);
      return { reason: node ? "it is a table" : "it is not configured", hint: "`troupe config get` lists the values." };
    }
    case "workflow": {
      const node = nodeAt(customization, ["workflow", ...name.split(".")]);
      if (node) return fieldText(node, context, options, lineStart);
      const fields = entriesAt(customization, "workflow").map(([key]) => key);
      return unknown("the skill has no such field", fields, "Add it to the skill's customize.toml.");
    }
    case "snapshot":
      if (files.includes(name)) return readablePath(context, name);
      return unknown("the skill has no such file", files, "Name it from the skill's own folder.");
  }
}
