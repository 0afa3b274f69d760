import { readCentralLayers } from "../config/central.ts";
import { readSkillLayers } from "../config/customization.ts";
import { mergeLayers, removalsOf, removedNode } from "../config/merge.ts";
import { type Project, projectPath } from "../config/project.ts";
import { writtenFor } from "../config/renames.ts";
import type { Skill } from "../config/skills.ts";
import { formatKey } from "../formats/toml/format.ts";
import { startsWith } from "../formats/toml/outline.ts";
import { type Node, nodeAt, type Origin, type TableNode, toValue, type Value } from "../formats/tree.ts";
import { completeKey, fieldsOf, noSuchKey } from "./keys.ts";

/** A value and where it is written. `file` is relative to the project, where it is inside. */
export interface LocatedValue extends Origin {
  value: Value;
}

interface ExplainedValue extends LocatedValue {
  key: string;
  /** A list item's position, from 0. */
  index?: number;
  /** What it replaced, nearest first. */
  shadows: LocatedValue[];
  /** The skill's other name, when the override was written for that. */
  written_for?: string;
}

export interface Explanation {
  /** The files that exist, lowest first. */
  layers: string[];
  values: ExplainedValue[];
  removed: (LocatedValue & { key: string; removed_by: Origin })[];
}

/** Each effective value of a skill, or of the central configuration, at or below `key`. */
export function explain(project: Project, skill?: Skill, key?: string): Explanation {
  const layers = skill ? readSkillLayers(project, skill) : readCentralLayers(project);
  const merged = mergeLayers(layers);
  const path = key === undefined ? [] : completeKey(merged, key);
  const removed = removedValues(layers, path, project);
  const root = nodeAt(merged, path);
  if (key !== undefined && !root && !removed.length) {
    throw noSuchKey(merged, key, skill?.name ?? "the configuration", "Leave the key out to see them all.");
  }

  const describe = (node: Node, field: string[], index?: number): ExplainedValue => {
    const shadows: LocatedValue[] = [];
    for (let lower = node.shadows; lower; lower = lower.shadows) shadows.push(locatedValue(lower, project));
    const written_for = skill && writtenFor(skill.name, node.file);
    return { key: formatKey(field), index, ...locatedValue(node, project), shadows, written_for };
  };
  const fields = root ? fieldsOf(root, path) : [];
  const values = fields.flatMap(([field, node]) =>
    node.kind === "array" && node.items.length && !node.shadows
      ? node.items.map((item, index) => describe(item, field, index))
      : [describe(node, field)]
  );
  return { layers: layers.map(({ file }) => projectPath(file, project)), values, removed };
}

export function locatedValue(node: Node, project: Project): LocatedValue {
  return { value: toValue(node), file: projectPath(node.file, project), line: node.line };
}

function removedValues(layers: TableNode[], within: string[], project: Project): Explanation["removed"] {
  return layers.slice(1).flatMap((layer, index) => {
    const below = mergeLayers(layers.slice(0, index + 1));
    return removalsOf(layer).flatMap((removal) => {
      const { path, name, node } = removal;
      const removed = removedNode(below, removal);
      if (!removed || !startsWith([...path, name], within)) return [];
      const removed_by = { file: projectPath(node.file, project), line: node.line };
      return { key: formatKey(path), ...locatedValue(removed, project), removed_by };
    });
  });
}
