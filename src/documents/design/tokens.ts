// Design tokens: the maps in the front matter of DESIGN.md, to which text refers as `{colors.primary}`.

import { basename, dirname, join } from "node:path";
import { isYamlMap, type YamlMap } from "../../formats/yaml.ts";
import { readEntry, type YamlEntry } from "../../formats/yaml_entries.ts";
import { listFolder } from "../../fs/read.ts";
import { shardFolder } from "../../markdown/files.ts";
import { frontMatterFields, splitFrontMatter } from "../../markdown/front_matter.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";
import { TroupeError } from "../../system/errors.ts";
import { type Document, readDocument } from "../document.ts";

export const TOKEN_GROUPS = ["colors", "typography", "rounded", "spacing", "components"];

const NAME = /[\p{L}\p{N}_/-]{1,200}/u.source;
/** Captures the path of a reference. */
export const TOKEN_REFERENCE = new RegExp(`\\{(\\p{L}(?:${NAME})?(?:\\.${NAME}){1,20})\\}`, "gu");

export interface DesignToken {
  /** Such as `colors.primary`. */
  path: string;
  /** Empty when there is none. A group, such as `typography.body`, has `undefined`. */
  value?: string;
  /** The value is a reference without its quotes, which YAML reads as a map. */
  unquoted?: boolean;
  line: number;
}

export interface DesignTokens {
  /** The file that defines them; `undefined` when a companion has no DESIGN.md beside it. */
  file?: string;
  byPath: Map<string, DesignToken>;
  /** Why the front matter could not be read. */
  fault?: TroupeError;
}

/** The tokens that one part of a document may refer to; `undefined` when it is no design and no companion of one. */
export function tokensFor(part: MarkdownFile, document: Document): DesignTokens | undefined {
  // A part is a file in its own right when a run folder is checked whole, and otherwise a shard.
  const candidates = [{ path: part.path, head: part }, { path: document.path, head: document.parts[0] }];
  for (const { path, head } of candidates) {
    if (definesTokens(path, head)) return readTokens(head);
    if (isNamed(path, "experience")) return tokensIn(dirname(path));
  }
}

function definesTokens(path: string, { text }: MarkdownFile): boolean {
  const fields = frontMatterFields(text);
  if (isNamed(path, "design")) return TOKEN_GROUPS.some((group) => fields.has(group));
  return fields.has("colors") && fields.has("typography");
}

function isNamed(path: string, name: string): boolean {
  return shardFolder(basename(path)).toLowerCase() === name;
}

/** The tokens of the DESIGN.md in a folder, whole or sharded. */
function tokensIn(folder: string): DesignTokens {
  const found = listFolder(folder).filter(({ name }) => isNamed(name, "design"));
  const design = found.find(({ isDirectory }) => !isDirectory) ?? found.find(({ name }) => name === "DESIGN");
  return design ? readTokens(readDocument(join(folder, design.name)).parts[0]) : { byPath: new Map() };
}

/** Every map in a file's front matter is a group of tokens. */
export function readTokens({ path: file, text }: MarkdownFile): DesignTokens {
  const byPath = new Map<string, DesignToken>();
  let fields: YamlMap;
  try {
    fields = parseFrontMatter(text, file).fields;
  } catch (fault) {
    if (fault instanceof TroupeError) return { file, byPath, fault };
    throw fault;
  }

  const lines = keyLines(text);
  const addMembers = (map: YamlMap, prefix: string, outerLine: number): void => {
    for (const [key, value] of Object.entries(map)) {
      const path = prefix + key;
      const line = lines.get(path) ?? outerLine;
      if (!isYamlMap(value)) {
        if (prefix) byPath.set(path, { path, line, value: String(value ?? "") });
      } else if (isUnquotedReference(value)) {
        byPath.set(path, { path, line, value: `{${Object.keys(value)[0]}}`, unquoted: true });
      } else {
        byPath.set(path, { path, line });
        addMembers(value, `${path}.`, line);
      }
    }
  };
  addMembers(fields, "", 1);
  return { file, byPath };
}

function isUnquotedReference(map: YamlMap): boolean {
  const [only, second] = Object.entries(map);
  return !!only && !second && only[1] === null && referencesIn(`{${only[0]}}`).length > 0;
}

/** The line of each key that starts one, by its dotted path. */
function keyLines(text: string): Map<string, number> {
  const { yamlLines, openingLine } = splitFrontMatter(text);
  const lines = new Map<string, number>();
  let open: YamlEntry[] = [];
  for (const [index, source] of yamlLines.entries()) {
    const entry = readEntry(source, openingLine + index + 1);
    if (!entry) continue;
    open = [...open.filter(({ indent }) => indent < entry.indent), entry];
    lines.set(open.map(({ key }) => key).join("."), entry.line);
  }
  return lines;
}

/** The paths that a value refers to. */
export function referencesIn(value = ""): string[] {
  return [...value.matchAll(TOKEN_REFERENCE)].map(([, path]) => path);
}

/** Follows each token that is only a reference to its value. A group, an unknown token and a cycle have none. */
export function resolveTokens({ byPath }: DesignTokens): Map<string, string | undefined> {
  const resolved = new Map<string, string | undefined>();
  for (const start of byPath.keys()) {
    const chain = new Set<string>();
    let path = start;
    while (!resolved.has(path) && !chain.has(path)) {
      chain.add(path);
      const value = byPath.get(path)?.value;
      const [next] = referencesIn(value);
      if (next && value === `{${next}}`) path = next;
      else resolved.set(path, value);
    }
    for (const link of chain) resolved.set(link, resolved.get(path));
  }
  return resolved;
}

/** Each ring of tokens whose values refer to one another, as paths that end with the first again. */
export function* tokenCycles({ byPath }: DesignTokens): Generator<string[]> {
  const finished = new Set<string>();
  // A depth-first search with its own stack, since a chain may be longer than the call stack allows.
  const trail: string[] = [];
  const unvisited = new Map<string, string[]>();
  const enter = (path: string): void => {
    if (finished.has(path)) return;
    trail.push(path);
    unvisited.set(path, [...new Set(referencesIn(byPath.get(path)?.value))]);
  };
  for (const start of byPath.keys()) {
    enter(start);
    while (trail.length) {
      const current = trail[trail.length - 1];
      const next = unvisited.get(current)?.pop();
      if (next === undefined) {
        trail.pop();
        unvisited.delete(current);
        finished.add(current);
      } else if (unvisited.has(next)) yield [...trail.slice(trail.lastIndexOf(next)), next];
      else enter(next);
    }
  }
}
