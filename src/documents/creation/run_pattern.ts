// Where a skill's own fields put its run folders.

import { defaultsFile, readCustomization, readDefaults } from "../../config/customization.ts";
import type { Project } from "../../config/project.ts";
import type { Skill } from "../../config/skills.ts";
import { entriesAt, type Node, stringAt, typeName } from "../../formats/tree.ts";
import { TroupeError } from "../../system/errors.ts";

const OUTPUT_FIELD = /^(?:\w+_output_path|output_dir)$/;
const NAME_FIELD = /^(?:run_folder_pattern|output_folder_name)$/;

export interface RunPattern {
  /** The folder that holds the runs, with its placeholders. */
  output: string;
  /** The name of one run, with its placeholders. If it is empty, documents go straight into `output`. */
  name: string;
  /** An override sets one of the two fields, even if only to its default. */
  isOverridden: boolean;
}

export function readRunPattern(project: Project, skill: Skill): RunPattern {
  const defaults = entriesAt(readDefaults(skill, project), "workflow");
  const merged = new Map(entriesAt(readCustomization(project, skill), "workflow"));
  const field = (pattern: RegExp): { value: string; shipped: string; isOverridden: boolean } | undefined => {
    const found = defaults.find(([key]) => pattern.test(key));
    if (!found) return undefined;
    const [key, shipped] = found;
    const node = merged.get(key) ?? shipped;
    return { value: textOf(key, node), shipped: textOf(key, shipped), isOverridden: node.file !== shipped.file };
  };

  const [output, name] = [field(OUTPUT_FIELD), field(NAME_FIELD)];
  if (!output?.value && !output?.shipped) {
    throw new TroupeError("Cannot place the document: the skill has no output path", {
      file: defaultsFile(skill),
      hint: "Give its [workflow] an output_dir or a NAME_output_path, or leave out --skill.",
    });
  }
  return {
    output: output.value || output.shipped,
    name: name?.value ?? "",
    isOverridden: (output.isOverridden && !!output.value) || !!name?.isOverridden,
  };
}

function textOf(key: string, node: Node): string {
  const text = stringAt(node);
  if (text !== undefined) return text.trim().replaceAll("\\", "/").replace(/(?<=[^/])\/+$/, "");
  throw new TroupeError(`Cannot use ${key}: it is ${typeName(node)}`, {
    file: node.file,
    line: node.line,
    hint: "Write it as a string.",
  });
}
