import { lineEnd, splitKeepingEnds, withLineEnds } from "../formats/lines.ts";
import { formatYamlScalar, readYamlScalar } from "../formats/yaml_scalar.ts";
import { frontMatterLines } from "./front_matter.ts";

export type Values = ReadonlyMap<string, string>;

const PLACEHOLDER = /\{\{([\w-]+)\}\}|\{([\w-]+)\}/g;
const YAML_LINE = /^(\s*(?:- +)*(?:[\w-][\w .-]*:[ \t]+)?)(.*)([\r\n]*)$/;
const FLOW_SCALAR = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|(?=\S)(?:\{\{[\w-]+\}\}|\{[\w-]+\}|[^,:[\]{}])+(?<!\s)/g;

/** The names of a text's placeholders, in single or double braces. */
export function placeholderNames(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, double, single]) => double ?? single);
}

/** Fills in one pass, so that a value is never read as a placeholder. Unknown names stay. */
export function fill(text: string, values: Values, shape = (value: string): string => value): string {
  return text.replace(PLACEHOLDER, (whole, double?: string, single?: string) => {
    const value = values.get(double ?? single!);
    return value === undefined ? whole : shape(value);
  });
}

/** Fills a Markdown template, quoting each value in its front matter as YAML needs. */
export function fillTemplate(template: string, values: Values): string {
  const end = lineEnd(template);
  const lines = splitKeepingEnds(template);
  const length = frontMatterLines(lines);
  let blockDepth = Infinity;
  const front = lines.slice(0, length).map((line) => {
    const indent = /^ */.exec(line)![0];
    if (indent.length > blockDepth || !line.trim()) {
      return fill(line, values, (text) => withLineEnds(text, end + indent));
    }
    const [, label = line, rest = "", ending = ""] = YAML_LINE.exec(line) ?? [];
    blockDepth = /^[|>]/.test(rest) ? indent.length : Infinity;
    const isFlow = /^(?:\[|\{\s*[\w-]+:)/.test(rest);
    const filled = isFlow
      ? rest.replace(FLOW_SCALAR, (item) => fillScalar(item, values, '"'))
      : fillScalar(rest, values);
    return label + filled + ending;
  });
  return front.join("") + fill(lines.slice(length).join(""), values, (text) => withLineEnds(text, end));
}

function fillScalar(written: string, values: Values, quoteIfPlain: "" | '"' = ""): string {
  const { value, quote, length } = readYamlScalar(written);
  if (!placeholderNames(value).length) return written;
  return formatYamlScalar(fill(value, values), quote || quoteIfPlain) + written.slice(length);
}
