// Opens a method library: a CSV file, or the one that a skill's customization names, with the methods that it adds.

import { extname } from "node:path";
import { skillBehind } from "../../config/aliases.ts";
import { readCustomization } from "../../config/customization.ts";
import { resolveDocumentPath } from "../../config/document_path.ts";
import { expandFolders } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { isSkillPath, requireSkill, type Skill } from "../../config/skills.ts";
import { entriesAt, type Node, nodeAt, stringAt } from "../../formats/tree.ts";
import { toPosix } from "../../fs/paths.ts";
import { isFile } from "../../fs/stat.ts";
import { formatLocation, TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { type Method, methodName, readMethods, withAdditions } from "./library.ts";
import type { MethodLibrary } from "./selection.ts";

/** Two names for one setting. If overrides set both, the first counts. */
const FILE_FIELDS = ["brain_methods", "methods_file"];
const ADDITION_FIELDS = ["additional_methods", "additional_techniques"];

/** `source` is the path of a CSV file, or else the name of an installed skill. */
export function openMethodLibrary(source: string, project?: Project): MethodLibrary {
  const path = resolveDocumentPath(source, project);
  const namesSkill = !isFile(path) && !isSkillPath(source) && !extname(source);
  if (project && namesSkill) return skillLibrary(requireSkill(project, source), project);
  return { path, methods: readMethods(path) };
}

function skillLibrary(skill: Skill, project: Project): MethodLibrary {
  const workflow = nodeAt(readCustomization(project, skill), ["workflow"]);
  const fields = FILE_FIELDS.map((field) => nodeAt(workflow, [field])).filter((node) => stringAt(node));
  const file = stringAt(fields.find(isOverridden) ?? fields[0]);
  if (!file) {
    throw new TroupeError(`Cannot pick from ${skill.name}: it has no method library`, {
      hint: "Name a CSV file, or a skill that has the field methods_file.",
    });
  }
  const skillRoot = toPosix(skillBehind(skill, project).folder);
  const path = resolveDocumentPath(expandFolders(file, project).replaceAll("{skill-root}", () => skillRoot), project);
  const additions = ADDITION_FIELDS.flatMap((field) => readAdditions(nodeAt(workflow, [field])));
  return { path, methods: withAdditions(readMethods(path), additions) };
}

function isOverridden(field: Node | undefined): boolean {
  return !!field?.shadows && stringAt(field.shadows) !== stringAt(field);
}

function readAdditions(list: Node | undefined): Method[] {
  if (!list) return [];
  const methods: Method[] = [];
  const unnamed: Node[] = [];
  for (const item of list.kind === "array" ? list.items : [list]) {
    const cells = Object.fromEntries(entriesAt(item).map(([column, cell]) => [column, cellText(cell)]));
    if (methodName(cells)) methods.push({ ...cells, category: cells.category || "custom" });
    else unnamed.push(item);
  }
  if (unnamed.length) {
    const places = new Set(unnamed.map(({ file, line }) => formatLocation(file, line)));
    notice(`An added method is left out, since it is not a table with a name: ${[...places].join(", ")}.`);
  }
  return methods;
}

function cellText(cell: Node): string {
  if (cell.kind === "array") return cell.items.map(cellText).join(" ");
  return cell.kind === "scalar" ? String(cell.value).trim() : "";
}
