import { lineEnd, splitKeepingEnds, withLineEnds } from "../formats/lines.ts";
import { formatYamlScalar, readYamlScalar } from "../formats/yaml_scalar.ts";
import { splitFrontMatter } from "./front_matter.ts";

export type Values = ReadonlyMap<string, string>;

const PLACEHOLDER = /\{\{([\w-]+)\}\}|\{([\w-]+)\}/g;
/** The indent, dashes and key; the value; and the line end. */
const YAML_LINE = /^(\s*(?:- +)*(?:[\w-][\w .-]*:[ \t]+)?)([^\r\n]*)([\r\n]*)$/;
/** One item of a `[list]` or a `{map}`: quoted, or plain text that may hold placeholders. */
const FLOW_SCALAR = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|(?=\S)(?:\{\{[\w-]+\}\}|\{[\w-]+\}|[^,:[\]{}])+(?<!\s)/g;

/** The names of a text's placeholders, in single or double braces. */
export function placeholderNames(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].map(([, double, single]) => double ?? single);
}

/** Fills placeholders in one pass, so that a value is never read as a placeholder. Unknown names stay. */
export function fill(text: string, values: Values, shape = (value: string): string => value): string {
  return text.replace(PLACEHOLDER, (whole, double: string | undefined, single: string) => {
    const value = values.get(double ?? single);
    return value === undefined ? whole : shape(value);
  });
}

/** Fills a Markdown template, quoting each value in its front matter as YAML needs. */
export function fillTemplate(template: string, values: Values): string {
  const end = lineEnd(template);
  const { head, body } = splitFrontMatter(template);
  // Lines that are indented further than this are inside a `|` or `>` block.
  let blockDepth = Infinity;
  const front = splitKeepingEnds(head).map((line) => {
    const indent = line.slice(0, line.search(/[^ ]|$/));
    if (indent.length > blockDepth || !line.trim()) {
      return fill(line, values, (text) => withLineEnds(text, end + indent));
    }
    const [, label = line, rest = "", ending = ""] = YAML_LINE.exec(line) ?? [];
    blockDepth = /^[|>]/.test(rest) ? indent.length : Infinity;
    if (!/^(?:\[|\{\s*[\w-]+:)/.test(rest)) return label + fillScalar(rest, values) + ending;
    return label + rest.replace(FLOW_SCALAR, (item) => fillScalar(item, values, '"')) + ending;
  });
  return front.join("") + fill(body, values, (text) => withLineEnds(text, end));
}

function fillScalar(written: string, values: Values, quoteIfPlain: "" | '"' = ""): string {
  const { value, quote, length } = readYamlScalar(written);
  if (!placeholderNames(value).length) return written;
  return formatYamlScalar(fill(value, values), quote || quoteIfPlain) + written.slice(length);
}
