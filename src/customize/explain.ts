import { basename } from "node:path";
import { readCentralLayers } from "../config/central.ts";
import { readSkillLayers } from "../config/customization.ts";
import { itemName, mergeLayers, removalsOf, removes } from "../config/merge.ts";
import type { Project } from "../config/project.ts";
import { otherNames } from "../config/renames.ts";
import type { Skill } from "../config/skills.ts";
import { formatKey } from "../formats/toml/format.ts";
import { startsWith } from "../formats/toml/outline.ts";
import { type Node, nodeAt, type Origin, type TableNode, toValue, type Value } from "../formats/tree.ts";
import { isInside, relativePosix, toPosix } from "../fs/paths.ts";
import { completeKey, fieldsOf, noSuchKey } from "./keys.ts";

/** A value and where it is written. `file` is relative to the project, where it is inside. */
export interface Sourced extends Origin {
  value: Value;
}

export interface Explained extends Sourced {
  key: string;
  /** A list item's position, from 0. */
  index?: number;
  /** What it replaced, nearest first. */
  shadows: Sourced[];
  /** The skill's other name, when the override was written for that. */
  written_for?: string;
}

export interface Explanation {
  /** The files that exist, lowest first. */
  layers: string[];
  values: Explained[];
  removed: (Sourced & { key: string; removed_by: Origin })[];
}

/** Each effective value of a skill, or of the central configuration, at or below `key`. */
export function explain(project: Project, skill?: Skill, key?: string): Explanation {
  const layers = skill ? readSkillLayers(project, skill) : readCentralLayers(project);
  const merged = mergeLayers(layers);
  const path = key === undefined ? [] : completeKey(merged, key);
  const removed = removedValues(layers, path, project);
  const root = nodeAt(merged, path);
  if (!root && !removed.length) {
    throw noSuchKey(merged, key!, skill?.name ?? "the configuration", "Leave the key out to see them all.");
  }

  const describe = (node: Node, field: string[], index?: number): Explained => {
    const shadows: Sourced[] = [];
    for (let lower = node.shadows; lower; lower = lower.shadows) shadows.push(sourced(lower, project));
    const written_for = skill && otherNames(skill.name).find((name) => basename(node.file).startsWith(`${name}.`));
    return { key: formatKey(field), index, ...sourced(node, project), shadows, written_for };
  };
  const values = (root ? fieldsOf(root, path) : []).flatMap(([field, node]) =>
    node.kind === "array" && node.items.length && !node.shadows
      ? node.items.map((item, index) => describe(item, field, index))
      : [describe(node, field)]
  );
  return { layers: layers.map(({ file }) => projectPath(file, project)), values, removed };
}

export function sourced(node: Node, project: Project): Sourced {
  return { value: toValue(node), file: projectPath(node.file, project), line: node.line };
}

export function projectPath(file: string, { root }: Project): string {
  return isInside(root, file) ? relativePosix(root, file) : toPosix(file);
}

/** What a removal that finds something takes away. */
export function removedNode(below: TableNode, path: string[], name: string): Node {
  const holder = nodeAt(below, path)!;
  return holder.kind === "array" ? holder.items.find((item) => itemName(item) === name)! : nodeAt(holder, [name])!;
}

function removedValues(layers: TableNode[], within: string[], project: Project): Explanation["removed"] {
  return layers.slice(1).flatMap((layer, index) => {
    const below = mergeLayers(layers.slice(0, index + 1));
    return removalsOf(layer)
      .filter((removal) => removes(below, removal) && startsWith([...removal.path, removal.name], within))
      .map(({ path, name, node }) => ({
        key: formatKey(path),
        ...sourced(removedNode(below, path, name), project),
        removed_by: { file: projectPath(node.file, project), line: node.line },
      }));
  });
}
