import { join } from "node:path";
import { readTextIfPresent } from "../../src/fs/read.ts";
import { CHECKOUT, run, writeFile } from "./script.ts";

export const CODING_TOOLS_FOLDER: string = join(CHECKOUT, ".cache", "coding-tools");

const PACKAGES = [
  "@anthropic-ai/claude-code@2.1.353",
  "@openai/codex@0.177.3",
  "@google/gemini-cli@0.72.0",
  "opencode-ai@1.19.5",
];

/** Installs the pinned tools, unless they are there. Their install scripts do not run, since one may start its tool. */
export function installCodingTools(): void {
  const stamp = join(CODING_TOOLS_FOLDER, "installed.txt");
  const wanted = PACKAGES.join("\n");
  if (readTextIfPresent(stamp)?.text === wanted) return;
  run("npm", ["install", "--prefix", CODING_TOOLS_FOLDER, "--ignore-scripts", "--no-audit", "--no-fund", ...PACKAGES]);
  writeFile(stamp, wanted);
}
