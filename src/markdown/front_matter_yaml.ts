// Front matter through the YAML parser, for lists and maps. It is apart from front_matter.ts so that the commands
// which need only text values do not load the parser.

import { isYamlMap, parseYaml, type YamlMap } from "../formats/yaml.ts";
import { TroupeError } from "../system/errors.ts";
import { type SplitDocument, splitFrontMatter } from "./front_matter.ts";

export interface FrontMatter extends SplitDocument {
  /** Empty when the document has no front matter. */
  fields: YamlMap;
}

/**
 * Parses a document's front matter. Invalid YAML is an error that names `file`. In a SKILL.md it counts only on line
 * one, since coding tools look nowhere else.
 */
export function parseFrontMatter(text: string, file?: string): FrontMatter {
  const parts = splitFrontMatter(text);
  if (parts.openingLine > 1 && /(?:^|[\\/])SKILL\.md$/.test(file ?? "")) {
    const hint = "Remove what stands above the first ---.";
    throw new TroupeError("Cannot read the front matter: it does not start on line 1", { file, line: 1, hint });
  }
  const line = parts.openingLine + 1;
  const fields = parts.head ? parseYaml(parts.yamlLines.join(""), file, line) ?? {} : {};
  if (isYamlMap(fields)) return { ...parts, fields };
  const hint = "Write it as `key: value` lines.";
  throw new TroupeError("Cannot read the front matter: it is not a map", { file, line, hint });
}
