import { type Node, stringAt, type TableNode } from "../formats/tree.ts";

const TOKEN = /(\{project-root\}[\\/])?\{output_folder\}/g;
const ROOTED = /^(?:\{project-root\}|[\\/]|[A-Za-z]:)/;

/** The central configuration with `{output_folder}` filled in. Some installs left that token in their paths. */
export function withOutputFolder(central: TableNode): TableNode {
  const folder = stringAt(central, "core", "output_folder")?.replace(/(?<=.)[\\/]$/, "") ?? "_bmad-output";
  if (folder.includes("{output_folder}")) return central;
  const fill = (text: string): string =>
    text.replace(TOKEN, (_, root: string = "") => ROOTED.test(folder) ? folder : root + folder);
  const expand = (node: Node): Node => {
    if (node.kind === "table") return expandTable(node);
    if (node.kind === "array") return { ...node, items: node.items.map(expand) };
    return typeof node.value === "string" ? { ...node, value: fill(node.value) } : node;
  };
  const expandTable = (table: TableNode): TableNode => (
    { ...table, entries: new Map([...table.entries].map(([key, node]) => [key, expand(node)])) }
  );
  return expandTable(central);
}
