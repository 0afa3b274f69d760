// Runs the TOML reader on a copy of toml-lang/toml-test. Usage: toml-suite --cases DIR

import { join } from "node:path";
import { parseToml } from "../src/formats/toml/parse.ts";
import type { Node } from "../src/formats/tree.ts";
import { readText } from "../src/fs/read.ts";
import { listFiles } from "../src/fs/walk.ts";
import { TroupeError } from "../src/system/errors.ts";
import { fromCaller, readOptions, runScript } from "./build/script.ts";

type Expected = { type: string; value: string } | Expected[] | { [key: string]: Expected };

const REFUSED_FOLDERS = /^(key|table|array|string|inline-table)\//;
/** TOML 1.1 allows line ends and a final comma in an inline table. */
const VALID_IN_1_1 = /^inline-table\/(linebreak-|trailing-comma)/;

function isLeaf(expected: Expected): expected is { type: string; value: string } {
  return "type" in expected && typeof expected.type === "string";
}

function matches(node: Node | undefined, expected: Expected): boolean {
  if (Array.isArray(expected)) {
    return node?.kind === "array" && node.items.length === expected.length &&
      expected.every((item, index) => matches(node.items[index], item));
  }
  if (!isLeaf(expected)) {
    return node?.kind === "table" && node.entries.size === Object.keys(expected).length &&
      Object.entries(expected).every(([key, item]) => matches(node.entries.get(key), item));
  }
  const { type, value } = expected;
  if (node?.kind !== "scalar") return false;
  if (type === "string") return node.value === value;
  if (type === "bool") return node.value === (value === "true");
  if (/date|time/.test(type)) return typeof node.value === "string";
  const number = Number(value.replace("inf", "Infinity"));
  return node.value === number || Object.is(node.value, number);
}

function attempt(file: string): Node | TroupeError {
  try {
    return parseToml(readText(file).text, file);
  } catch (error) {
    if (error instanceof TroupeError) return error;
    throw error;
  }
}

function faultOfValid(file: string): string | undefined {
  const result = attempt(file);
  if (result instanceof TroupeError) return result.message;
  return matches(result, JSON.parse(readText(file.replace(/toml$/, "json")).text)) ? undefined : `${file}: wrong value`;
}

function holdsBigInteger(file: string): boolean {
  return /"integer",\s*"value":\s*"-?\d{17,}"/.test(readText(file.replace(/toml$/, "json")).text);
}

await runScript(() => {
  const root = fromCaller(readOptions(["cases"]).cases ?? ".");
  const cases = (folder: string): string[] => listFiles(join(root, folder)).filter((name) => name.endsWith(".toml"));
  const valid = cases("valid").map((name) => join(root, "valid", name)).filter((file) => !holdsBigInteger(file));
  const invalid = cases("invalid").filter((name) => REFUSED_FOLDERS.test(name) && !VALID_IN_1_1.test(name));
  if (!valid.length || !invalid.length) throw new TroupeError(`Cannot find toml-test's cases in ${root}`);

  const faults = [
    ...valid.flatMap((file) => faultOfValid(file) ?? []),
    ...invalid.filter((name) => !(attempt(join(root, "invalid", name)) instanceof TroupeError))
      .map((name) => `invalid/${name}: not refused`),
  ];
  for (const fault of faults) console.log(fault);
  console.log(`${valid.length + invalid.length - faults.length} passed, ${faults.length} failed`);
  if (faults.length) Deno.exitCode = 1;
});
