import { lineEnd, splitKeepingEnds } from "../formats/lines.ts";
import { parseYaml, type YamlMap } from "../formats/yaml.ts";
import { formatYamlScalar } from "../formats/yaml_scalar.ts";
import { saveText } from "../fs/write.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
import { keyLine } from "./skill_source.ts";
import { withModule } from "./sync.ts";

/** A question that an install asks. */
export interface NewSetting {
  key: string;
  prompt: string;
  default: string;
  choices: readonly string[];
  /** The answer is personal, and is not committed. */
  user: boolean;
  /** The answer is a path in the project. */
  folder: boolean;
}

const MODULE_KEYS = /^(?:code|name|description|header|subheader|default_selected|module_version|directories|agents)$/;

/** Adds a setting to the end of a module.yaml, or with `replace` rewrites it in place. Comments stay. */
export function declareSetting(
  path: string,
  setting: NewSetting,
  { replace, dryRun }: { replace?: boolean; dryRun?: boolean },
): { file: string; changed: boolean; yaml: string } {
  checkSetting(setting);
  const { key } = setting;
  const yaml = formatSetting(setting);
  const meant = parseYaml(yaml) as YamlMap;
  return withModule(path, ({ definition: { file, fields } }) => {
    const result = { file: file.path, changed: JSON.stringify(fields[key]) !== JSON.stringify(meant[key]), yaml };
    if (!result.changed) return result;
    const end = lineEnd(file.text);
    const lines = splitKeepingEnds(file.text.replace(/(?<![\r\n])$/, end));
    const line = keyLine(lines, key);
    if (line && !replace) {
      throw new TroupeError(`Cannot add the setting "${key}": the module has it already`, {
        file: file.path,
        line,
        hint: "Add --replace to rewrite it.",
      });
    }
    const block = yaml.replaceAll("\n", end);
    const text = (line ? replaceBlock(lines, line - 1, block) : [...lines, end, block]).join("");
    if (JSON.stringify(parseYaml(text, file.path)) !== JSON.stringify({ ...fields, ...meant })) {
      throw new TroupeError("Cannot add the setting: the file is not a plain block map", {
        file: file.path,
        hint: "Write it with one `key: value` a line.",
      });
    }
    if (!dryRun) saveText(file, text);
    return result;
  });
}

function replaceBlock(lines: string[], start: number, block: string): string[] {
  let stop = start + 1;
  for (let next = stop; /^[\s#]/.test(lines[next] ?? ""); next++) if (!/^\s*(?:#|$)/.test(lines[next])) stop = next + 1;
  const comments = lines.slice(start, stop).filter((line) => /^\s*#/.test(line));
  return lines.toSpliced(start, stop - start, block, ...comments);
}

function formatSetting({ key, prompt, default: initial, choices, user, folder }: NewSetting): string {
  return [
    `${formatYamlScalar(key)}:`,
    `  prompt: ${formatYamlScalar(prompt)}`,
    ...user ? ["  scope: user"] : [],
    `  default: ${formatYamlScalar(initial)}`,
    `  result: "${folder ? "{project-root}/" : ""}{value}"`,
    ...choices.length ? ["  single-select:", ...choices.map((choice) => `    - ${formatYamlScalar(choice)}`)] : [],
    "",
  ].join("\n");
}

function checkSetting({ key, prompt, default: initial, choices }: NewSetting): void {
  if (!/^[a-z]\w*$/.test(key) || MODULE_KEYS.test(key) || key in Object.prototype) {
    throw new UsageError(`Cannot use "${key}" as a setting's key`, {
      hint: "Use snake_case, and begin with the module's code, as in acme_region.",
    });
  }
  if (!prompt.trim()) throw new UsageError("Cannot use an empty prompt", { hint: "Give the question to ask." });
  if (choices.length && !choices.includes(initial)) {
    throw new UsageError(`Cannot use "${initial}" for --default`, { hint: `Choose from: ${choices.join(", ")}.` });
  }
}
