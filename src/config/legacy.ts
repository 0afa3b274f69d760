import { join } from "node:path";
import { splitLines } from "../formats/lines.ts";
import { emptyTable, type Node, type TableNode } from "../formats/tree.ts";
import { readYamlScalar } from "../formats/yaml_scalar.ts";
import { listFolder, readTextIfPresent } from "../fs/read.ts";

const CORE_KEYS = ["user_name", "communication_language", "document_output_language", "output_folder"];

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

/** These files are generated, and flat: scalars, and lists of them. A line reader spares each activation a parser. */
function readFlatYaml(file: string): TableNode | undefined {
  const source = readTextIfPresent(file);
  if (!source) return undefined;
  const table = emptyTable(file);
  const lines = splitLines(source.text);
  lines.forEach((text, index) => {
    const [, key, rest] = /^([\w-]+):(?:\s+|$)(.*)/.exec(text) ?? [];
    if (!key) return;
    const line = index + 1;
    const scalar = (written: string): Node => ({ kind: "scalar", value: typed(written), file, line });
    const below: string[] = [];
    for (let next = line; /^(\s+\S|- )/.test(lines[next] ?? ""); next++) below.push(lines[next].trim());

    let node = scalar(rest);
    if (/^[>|][-+]?$/.test(rest)) node = scalar(JSON.stringify(below.join(rest[0] === ">" ? " " : "\n")));
    else if (/^\[.*\]$/.test(rest)) {
      const items = rest.slice(1, -1).match(/"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^,\s][^,]*/g) ?? [];
      node = { kind: "array", items: items.map(scalar), file, line };
    } else if (!rest && below[0]?.startsWith("- ")) {
      node = { kind: "array", items: below.map((item) => scalar(item.slice(2))), file, line };
    }
    table.entries.set(key, node);
  });
  return table;
}

function typed(written: string): string | boolean {
  const { value, quote } = readYamlScalar(written);
  return !quote && /^(true|false)$/.test(value) ? value === "true" : value;
}

function sameScalar(left: Node | undefined, right: Node): boolean {
  return left?.kind === "scalar" && right.kind === "scalar" && left.value === right.value;
}
