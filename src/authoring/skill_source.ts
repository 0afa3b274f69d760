import { basename, join } from "node:path";
import { splitLines } from "../formats/lines.ts";
import { parseToml } from "../formats/toml/parse.ts";
import type { TableNode } from "../formats/tree.ts";
import type { YamlMap } from "../formats/yaml.ts";
import { readText, type TextFile } from "../fs/read.ts";
import { listFiles } from "../fs/walk.ts";
import { topLevelFields } from "../markdown/front_matter.ts";
import { type FrontMatter, parseFrontMatter } from "../markdown/front_matter_yaml.ts";
import { checkPortable, isCopied } from "../modules/mod.ts";
import { asTroupeError } from "../system/errors.ts";
import { type Rule, type RuleFinding, ruleFinding } from "./rules.ts";

/** A skill's folder as its author wrote it, read as far as it can be. */
export interface SkillSource {
  /** The folder's name. */
  name: string;
  folder: string;
  /** Relative, with forward slashes. */
  files: string[];
  /** The Markdown, YAML and TOML files, by their relative path. */
  texts: Map<string, TextFile>;
  /** Of SKILL.md. */
  frontMatter?: FrontMatter;
  customization?: TableNode;
  /** What could not be read or parsed. */
  findings: RuleFinding[];
}

export function readSkillSource(folder: string): SkillSource {
  const findings: RuleFinding[] = [];
  const skip = ({ name }: Deno.DirEntry): boolean => !isCopied(name);
  const files = tryRead(findings, "READ-ERR", folder, () => listFiles(folder, skip)) ?? [];
  const texts = new Map<string, TextFile>();
  for (const name of files.filter((name) => /\.(md|ya?ml|toml)$/.test(name))) {
    tryRead(findings, "READ-ERR", join(folder, name), () => texts.set(name, readText(join(folder, name))));
  }
  const parsed = <T>(name: string, parse: (text: string, file: string) => T): T | undefined => {
    const file = texts.get(name);
    return file && tryRead(findings, "PARSE-01", file.path, () => parse(file.text, file.path));
  };
  const frontMatter = parsed("SKILL.md", parseFrontMatter);
  const customization = parsed("customize.toml", parseToml);
  const installed = files.map((path) => ({ path, origin: folder, bytes: new Uint8Array(), executable: false }));
  tryRead(findings, "PATH-07", folder, () => checkPortable(installed));
  return { name: basename(folder), folder, files, texts, frontMatter, customization, findings };
}

/** What `read` returns. Its failure becomes a finding, so that one bad file does not hide the rest. */
export function tryRead<T>(findings: RuleFinding[], rule: Rule, file: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    const { reason, line, hint = "Mend the file." } = asTroupeError(thrown);
    findings.push(ruleFinding({ file, line }, rule, reason, hint));
  }
}

/** The trimmed text of a YAML field; empty when it is anything else. */
export function textField(map: YamlMap | undefined, key: string): string {
  const value = map?.[key];
  return typeof value === "string" ? value.trim() : "";
}

/** The line of a top-level key in YAML, or in the `head` of a Markdown file. */
export function keyLine(yaml: string, key: string): number | undefined {
  return topLevelFields(splitLines(yaml)).find((field) => field.key === key)?.line;
}
