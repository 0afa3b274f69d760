// deno-lint-ignore-file no-control-regex
// One-line YAML scalars, for line edits and for commands that cannot afford to load a whole parser.

export interface YamlScalar {
  value: string;
  /** The quote that it is written in, if any. */
  quote: "" | "'" | '"';
  /** How many characters it takes; what follows is space or a comment. */
  length: number;
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", 0: "\0" };
const QUOTED = /^(?:"([^"\\]*(?:\\.[^"\\]*)*)"|'([^']*(?:''[^']*)*)')(?=\s*$|\s+#)/s;
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028\u2029\uFEFF\uFFFE\uFFFF]/g;
/** Text that is empty, or that would be read as YAML syntax. */
const NOT_PLAIN = /^[\s\-?:,[\]{}#&*!|>'"%@`]|[\s:]$|:\s|\s#|^$/;
/** Text that some parser reads as null, a boolean, a number or a date. */
const NOT_A_STRING =
  /^\d{4}-\d\d?-\d|^(?:~|=|<<|null|true|false|yes|no|on|off|y|n|[+.\d][\d._:xoa-f+-]*|[+]?\.(?:inf|nan))$/;

/** Reads the scalar that `text` starts with. What is not properly quoted is taken as plain text, valid YAML or not. */
export function readYamlScalar(text: string): YamlScalar {
  const [quoted = "", double, single] = QUOTED.exec(text) ?? [];
  if (double !== undefined) return { value: unescape(double), quote: '"', length: quoted.length };
  if (single !== undefined) return { value: single.replaceAll("''", "'"), quote: "'", length: quoted.length };
  const comment = text.search(/(?:^|[ \t])#/);
  const value = (comment < 0 ? text : text.slice(0, comment)).trimEnd();
  return { value, quote: "", length: value.length };
}

/** Writes text so that any YAML parser reads the same string back, in the preferred quote where that can hold it. */
export function formatYamlScalar(value: string, quote: YamlScalar["quote"] = ""): string {
  const isPrintable = value.search(UNPRINTABLE) < 0;
  if (isPrintable && !quote && !NOT_PLAIN.test(value) && !NOT_A_STRING.test(value.toLowerCase())) return value;
  if (isPrintable && quote === "'") return `'${value.replaceAll("'", "''")}'`;
  return JSON.stringify(value).replace(UNPRINTABLE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function unescape(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gsu, (whole, code) => {
    if (code.length > 2) return String.fromCodePoint(parseInt(code.slice(1), 16));
    return ESCAPES[code] ?? ('"\\/ '.includes(code) ? code : whole);
  });
}
