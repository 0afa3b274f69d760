import { join } from "node:path";
import { splitLines } from "../formats/lines.ts";
import { emptyTable, type Node, type TableNode } from "../formats/tree.ts";
import { entryText, indentOf, readEntry, type YamlEntry } from "../formats/yaml_entries.ts";
import { readYamlScalar, type YamlScalar } from "../formats/yaml_scalar.ts";
import { listFolder, readTextIfPresent } from "../fs/read.ts";

const CORE_KEYS = ["user_name", "communication_language", "document_output_language", "output_folder"];
/** An item of `[a, "b", 'c']`. */
const FLOW_ITEM = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^,\s][^,]*/g;

/** The base layer of a project that has only per-module `config.yaml` files, each of which repeats the core values. */
export function readLegacyConfig(folder: string): TableNode | undefined {
  const modules = emptyTable(folder);
  const core = readFlatYaml(join(folder, "core", "config.yaml")) ?? emptyTable(folder);
  for (const { name } of listFolder(folder).filter(({ name }) => name !== "core" && !name.startsWith("_"))) {
    const answers = readFlatYaml(join(folder, name, "config.yaml"));
    if (!answers) continue;
    for (const [key, node] of answers.entries) {
      if (CORE_KEYS.includes(key) && !core.entries.has(key)) core.entries.set(key, node);
      if (sameScalar(core.entries.get(key), node)) answers.entries.delete(key);
    }
    modules.entries.set(name, answers);
  }
  if (!core.entries.size && !modules.entries.size) return undefined;
  return { ...emptyTable(folder), entries: new Map([["core", core], ["modules", modules]]) };
}

/** Reads a generated YAML file, which holds only scalars and lists of them, without loading a parser. */
function readFlatYaml(file: string): TableNode | undefined {
  const source = readTextIfPresent(file);
  if (!source) return undefined;
  const table = emptyTable(file);
  const lines = splitLines(source.text);
  for (const [index, text] of lines.entries()) {
    const entry = indentOf(text) === 0 && readEntry(text, index + 1);
    if (!entry) continue;
    while (/^(\s+\S|- )/.test(lines[entry.end] ?? "")) entry.end++;
    table.entries.set(entry.key, entryNode(lines, entry, file));
  }
  return table;
}

function entryNode(lines: string[], entry: YamlEntry, file: string): Node {
  const { cell, line, end } = entry;
  const scalar = ({ value, quote }: YamlScalar, text = value): Node => {
    const isBoolean = !quote && /^(true|false)$/.test(value);
    return { kind: "scalar", value: isBoolean ? value === "true" : text, file, line };
  };
  const list = (items: string[]): Node => (
    { kind: "array", items: items.map((item) => scalar(readYamlScalar(item))), file, line }
  );
  const flowList = /^\[(.*)\]$/.exec(lines[line - 1].slice(cell.column));
  if (flowList) return list(flowList[1].match(FLOW_ITEM) ?? []);
  if (cell.length) return scalar(cell, entryText(lines, entry));
  const below = lines.slice(line, end).map((text) => text.trim());
  return below[0]?.startsWith("- ") ? list(below.map((item) => item.slice(2))) : scalar(cell);
}

function sameScalar(left: Node | undefined, right: Node): boolean {
  return left?.kind === "scalar" && right.kind === "scalar" && left.value === right.value;
}
