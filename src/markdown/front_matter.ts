import { lineEnd, splitKeepingEnds } from "../formats/lines.ts";
import { isYamlMap, parseYaml, type YamlMap } from "../formats/yaml.ts";
import { formatYamlScalar, readYamlScalar } from "../formats/yaml_scalar.ts";
import { TroupeError } from "../system/errors.ts";
import { frontMatterLines } from "./headings.ts";

export interface FrontMatter {
  /** Empty when the document has none. */
  fields: YamlMap;
  body: string;
  /** The line, from 1, on which the body starts. */
  bodyLine: number;
}

export function parseFrontMatter(text: string, file?: string): FrontMatter {
  const lines = splitKeepingEnds(text);
  const length = frontMatterLines(lines);
  const fields = length ? parseYaml(lines.slice(1, length - 1).join(""), file, 2) ?? {} : {};
  if (!isYamlMap(fields)) {
    throw new TroupeError("Cannot read the front matter: it is not a map", {
      file,
      line: 2,
      hint: "Write it as `key: value` lines.",
    });
  }
  return { fields, body: lines.slice(length).join(""), bodyLine: length + 1 };
}

/** Sets one top-level field by a line edit, keeping its quotes and comment, and every other line. */
export function setFrontMatter(text: string, key: string, value: string | number | readonly string[]): string {
  const end = lineEnd(text);
  const lines = splitKeepingEnds(text);
  const close = frontMatterLines(lines) - 1;
  const name = formatYamlScalar(key);
  if (close < 0) return ["---", `${name}: ${formatField(value, "")}`, "---", "", text].join(end);

  const spellings = [key, name, `"${key}"`, `'${key}'`];
  const label = (line: string): string | undefined =>
    spellings.find((spelling) => line.startsWith(spelling) && /^[ \t]*:(\s|$)/.test(line.slice(spelling.length)));
  const first = lines.findIndex((line, index) => index > 0 && index < close && label(line));
  if (first < 0) return lines.toSpliced(close, 0, `${name}: ${formatField(value, "")}${end}`).join("");

  let last = first;
  for (let next = first + 1; next < close && /^(\s|-\s|[#\]}])/.test(lines[next]); next++) {
    if (!/^\s*(#|$)/.test(lines[next])) last = next;
  }
  const written = label(lines[first])!;
  const rest = lines[first].slice(written.length).replace(/^[ \t]*:[ \t]*/, "").trimEnd();
  const old = readYamlScalar(rest);
  const tail = rest.startsWith("[") ? /\](\s+#[^\]]*)$/.exec(rest)?.[1] ?? "" : rest.slice(old.length);
  const comments = lines.slice(first + 1, last).filter((line) => /^\s*#/.test(line));
  const line = `${written}: ${formatField(value, old.quote)}${tail.replace(/^#/, " #")}${end}`;
  return lines.toSpliced(first, last - first + 1, line, ...comments).join("");
}

function formatField(value: string | number | readonly string[], quote: "" | "'" | '"'): string {
  if (typeof value === "number") return String(value);
  if (typeof value === "string") return formatYamlScalar(value, quote);
  return `[${value.map((item) => formatYamlScalar(item, "'")).join(", ")}]`;
}
