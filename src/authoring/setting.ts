import { lineEnd, splitKeepingEnds, withFinalLineEnd } from "../formats/lines.ts";
import { parseYaml, type YamlMap } from "../formats/yaml.ts";
import { formatYamlScalar } from "../formats/yaml_scalar.ts";
import { saveText } from "../fs/write.ts";
import { topLevelFields } from "../markdown/front_matter.ts";
import { TroupeError, UsageError } from "../system/errors.ts";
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

type DeclareOptions = { replace?: boolean; dryRun?: boolean };
type Declared = { file: string; changed: boolean; yaml: string };

const MODULE_KEYS = /^(?:code|name|description|header|subheader|default_selected|module_version|directories|agents)$/;

/** Adds a setting to the end of a module.yaml, or with `replace` rewrites it in place. Comments stay. */
export function declareSetting(path: string, setting: NewSetting, { replace, dryRun }: DeclareOptions): Declared {
  checkSetting(setting);
  const { key } = setting;
  const yaml = formatSetting(setting);
  const meant = parseYaml(yaml) as YamlMap;
  return withModule(path, ({ definition: { file, fields } }) => {
    const result = { file: file.path, changed: JSON.stringify(fields[key]) !== JSON.stringify(meant[key]), yaml };
    if (!result.changed) return result;
    const end = lineEnd(file.text);
    const lines = splitKeepingEnds(withFinalLineEnd(file.text));
    const old = topLevelFields(lines).find((field) => field.key === key);
    if (old && !replace) {
      const details = { file: file.path, line: old.line, hint: "Add --replace to rewrite it." };
      throw new TroupeError(`Cannot add the setting "${key}": the module has it already`, details);
    }
    const block = yaml.replaceAll("\n", end);
    if (old) {
      const comments = lines.slice(old.line, old.end).filter((line) => /^\s*#/.test(line));
      lines.splice(old.line - 1, old.end - old.line + 1, block, ...comments);
    } else lines.push(end, block);
    const text = lines.join("");
    if (JSON.stringify(parseYaml(text, file.path)) !== JSON.stringify({ ...fields, ...meant })) {
      const hint = "Write it with one `key: value` a line.";
      throw new TroupeError("Cannot add the setting: the file is not a plain block map", { file: file.path, hint });
    }
    if (!dryRun) saveText(file, text);
    return result;
  });
}

function formatSetting({ key, prompt, default: initial, choices, user, folder }: NewSetting): string {
  const lines = [`${formatYamlScalar(key)}:`, `  prompt: ${formatYamlScalar(prompt)}`];
  if (user) lines.push("  scope: user");
  lines.push(`  default: ${formatYamlScalar(initial)}`, `  result: "${folder ? "{project-root}/" : ""}{value}"`);
  if (choices.length) lines.push("  single-select:", ...choices.map((choice) => `    - ${formatYamlScalar(choice)}`));
  return `${lines.join("\n")}\n`;
}

function checkSetting({ key, prompt, default: initial, choices }: NewSetting): void {
  if (!/^[a-z]\w*$/.test(key) || MODULE_KEYS.test(key) || key in Object.prototype) {
    const hint = "Use snake_case, and begin with the module's code, as in acme_region.";
    throw new UsageError(`Cannot use "${key}" as a setting's key`, { hint });
  }
  if (!prompt.trim()) throw new UsageError("Cannot use an empty prompt", { hint: "Give the question to ask." });
  if (choices.length && !choices.includes(initial)) {
    throw new UsageError(`Cannot use "${initial}" for --default`, { hint: `Choose from: ${choices.join(", ")}.` });
  }
}
