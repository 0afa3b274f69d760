// How customization values read as Markdown. The shapes are those that BMad Method's skills expect.

import { type ArrayNode, type Node, nodeAt, stringAt, type TableNode } from "../formats/tree.ts";

const NOTHING = "_None._";
const NO_LAYERS = "Every review layer is switched off, so HALT. The blocking condition is `no active review layers`.";

export function valueAsMarkdown(node: Node, hideLayerIds = false): string {
  if (node.kind === "scalar") return String(node.value);
  if (node.kind === "table") return bulletList(fieldLines(node));
  return areLayers(node.items) ? reviewLayers(node.items, hideLayerIds) : bulletList(node.items.map(nested));
}

/**
 * A list as Troupe's own skills show it: a table is headed by its first field, and directives are explained below.
 * `lineStart` is what stands before the list on its first line, so that a list within a list item stays inside it.
 */
export function listAsMarkdown(list: ArrayNode, lineStart: string): string {
  const items = areLayers(list.items) ? valueAsMarkdown(list) : bulletList(list.items.map(listItem));
  const legend = directiveLegend(list.items.flatMap((item) => stringAt(item) ?? []));
  const indent = /^\s*(?:(?:[-*+]|\d+[.)]) +)?/.exec(lineStart)?.[0].replace(/\S/g, " ");
  return (legend ? `${items}\n\n${legend}` : items).replace(/\n(?=.)/g, `\n${indent}`);
}

export function bulletList(items: readonly string[]): string {
  return items.map((item) => `- ${item.split(/\r?\n/).join("\n  ").replace(/\n {2}$/, "")}`).join("\n") || NOTHING;
}

/** What the prefixes in a list of directives mean. Empty if the list has none. */
export function directiveLegend(items: readonly string[]): string {
  const has = (prefix: string): boolean => items.some((item) => item.startsWith(prefix));
  return [
    has("skill:") && "`skill:NAME` means: consult that skill, with any words after its name as the request.",
    has("file:") && "`file:PATH` means: read that file, and go by it.",
  ].filter(Boolean).join(" ");
}

function areLayers(items: readonly Node[]): boolean {
  return items.every((item) => stringAt(item, "id") !== undefined) &&
    items.some((item) => nodeAt(item, ["instruction"]));
}

function listItem(node: Node): string {
  if (node.kind !== "table" || !node.entries.size) return nested(node);
  const [first, ...others] = fieldLines(node);
  return others.length ? `${first}\n${bulletList(others)}` : first;
}

function fieldLines({ entries }: TableNode): string[] {
  return [...entries].map(([key, child]) => `${key}: ${nested(child)}`);
}

function nested(node: Node): string {
  return node.kind === "scalar" ? String(node.value) : `\n${valueAsMarkdown(node)}`;
}

/** A section for each review layer. One with no instruction is switched off. */
function reviewLayers(layers: readonly Node[], hideIds: boolean): string {
  const sections = layers.flatMap((layer) => {
    const [id, name, when, model, instruction] = ["id", "name", "when", "model", "instruction"].map((key) =>
      stringAt(layer, key)?.trim()
    );
    if (!instruction) return [];
    const heading = `#### ${name || id}${hideIds ? "" : ` (\`${id}\`)`}`;
    return [heading, when && `Run only when: ${when}`, model && `Run on the model: ${model}`, instruction].filter(
      Boolean,
    );
  });
  return sections.join("\n\n") || NO_LAYERS;
}
