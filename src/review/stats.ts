import { FILE_ROLES, languageOf } from "../documents/mod.ts";
import type { ChangedLine, FileDiff } from "../git/patch.ts";

interface PublicInterface {
  name: string;
  file: string;
  line: number;
}

/** The size and reach of a change. A figure that cannot be told from these files is left out. */
export interface Stats {
  files_changed: number;
  lines_added: number;
  lines_removed: number;
  modules: string[];
  lines_of_logic?: number;
  /** How many modules beyond the first have changed code, tests aside. */
  boundary_crossings?: number;
  new_public_interfaces?: PublicInterface[];
}

/** Folders that only gather modules. */
const CONTAINERS = /^(?:src|lib|libs|app|apps|packages|services|modules|crates|internal|pkg|cmd)$/;
const NOT_LOGIC = new Set(["CSS", "HTML", "JSON", "Jupyter", "Markdown", "TOML", "XML", "YAML"]);
/** Lines that are not logic: punctuation alone, comments and imports. */
const FILLER = new RegExp(
  [
    /^[\s\p{P}\p{S}]*(?:end)?$/u,
    /^\s*(?:\/\/|\/\*|\*(?:\s|\/|$)|#(?!\w|\[)|--\s|<!--|"""|''')/u,
    /^\s*(?:(?:import|using|use|package|require|#include)\s|(?:\}\s*)?from\s+["'\w.]|export\s.*\sfrom\s)/u,
    /^\s*(?:const|let|var)\s.*=\s*require\(/u,
  ].map(({ source }) => source).join("|"),
  "u",
);

const SCRIPT =
  /^export\s+(?:(?:default|declare|abstract|async)\s+)*(?:function\*?|class|const|let|var|interface|type|enum)\s+([\w$]+)|^(?:module\.)?exports\.([\w$]+)\s*=/;
const PUBLIC_MEMBER =
  /^\s*(?:public|open)\s+(?:[\w<>[\],.?]+\s+)*?(\w+)\s*(?:[({:=;]|<[^<>]*>\s*[({]|\s(?:extends|implements)\b|$)/;
/** How each language declares something that other code may use. */
const DECLARATIONS: Record<string, RegExp> = {
  "JavaScript": SCRIPT,
  "TypeScript": SCRIPT,
  "Python": /^(?:async\s+)?(?:def|class)\s+([A-Za-z]\w*)/,
  "Go": /^(?:func\s+(?:\([^)]*\)\s*)?|(?:type|var|const)\s+)([A-Z]\w*)/,
  "Rust": /^\s*pub\s+(?:(?:async|unsafe|const)\s+)*(?:fn|struct|enum|trait|type|mod|const|static)\s+(\w+)/,
  "Java": PUBLIC_MEMBER,
  "C#": PUBLIC_MEMBER,
  "Swift": PUBLIC_MEMBER,
  "PHP": /^\s*(?:public\s+(?:static\s+)?function|(?:final\s+)?class|interface)\s+(\w+)/,
};
const ROUTE = /\b(?:app|router|server|api|bp)\.(get|post|put|patch|delete|route)\(\s*["'`](\/[^"'`]*)/i;

export function measure(files: readonly FileDiff[]): Stats {
  const code = files.filter(({ path, binary }) => !binary && !NOT_LOGIC.has(languageOf(path) ?? "JSON"));
  const product = code.filter(({ path }) => !FILE_ROLES.tests.test(path));
  const declaring = product.filter(({ path }) => DECLARATIONS[languageOf(path) ?? ""]);
  const total = (some: readonly FileDiff[], count: (file: FileDiff) => number): number =>
    some.reduce((sum, file) => sum + count(file), 0);
  return {
    files_changed: files.length,
    lines_added: total(files, ({ added }) => added.length),
    lines_removed: total(files, ({ removed }) => removed.length),
    modules: modulesOf(files),
    lines_of_logic: code.length ? total(code, linesOfLogic) : undefined,
    boundary_crossings: product.length ? modulesOf(product).length - 1 : undefined,
    new_public_interfaces: declaring.length ? declaring.flatMap(newInterfaces) : undefined,
  };
}

function modulesOf(files: readonly FileDiff[]): string[] {
  const moduleOf = (path: string): string => {
    const folders = path.split("/").slice(0, -1);
    return folders.slice(0, CONTAINERS.test(folders[0]) ? 2 : 1).join("/") || ".";
  };
  return [...new Set(files.map(({ path }) => moduleOf(path)))].sort();
}

/** A line that was only moved or indented within its file is not new logic. */
function linesOfLogic({ added, removed }: FileDiff): number {
  const bare = ({ text }: ChangedLine): string => text.replace(/\s+/g, "");
  const gone = Map.groupBy(removed, bare);
  return added.filter((line) => !FILLER.test(line.text) && !gone.get(bare(line))?.pop()).length;
}

function newInterfaces({ path, added, removed }: FileDiff): PublicInterface[] {
  const nameIn = ({ text }: ChangedLine): string | undefined => {
    const route = ROUTE.exec(text);
    if (route) return `${route[1].toUpperCase()} ${route[2]}`;
    return DECLARATIONS[languageOf(path) ?? ""].exec(text.slice(0, 300))?.slice(1).find(Boolean);
  };
  const before = new Set(removed.map(nameIn));
  return added.flatMap((line) => {
    const name = nameIn(line);
    return name && !before.has(name) ? { name, file: path, line: line.line } : [];
  });
}
