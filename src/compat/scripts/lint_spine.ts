import { join } from "node:path";
import { lintSpine } from "../../documents/mod.ts";
import { readText } from "../../fs/read.ts";
import { asTroupeError } from "../../system/errors.ts";
import { countEach } from "../counts.ts";
import { OUTPUT_OPTION, printOrSave } from "../output.ts";
import type { Script } from "../script.ts";

const SPINE = "ARCHITECTURE-SPINE.md";

/** It exits 0 whatever it finds, also when the spine cannot be read: `ok` has the answer. */
export const SCRIPT: Script = {
  about: `Checks ${SPINE} in the workspace for placeholders, decisions' ids and fields, and the stack's versions.`,
  options: [{ name: "workspace", required: true }, OUTPUT_OPTION],
  run(args) {
    const path = join(args.required("workspace"), SPINE);
    return printOrSave(report(path), args, path);
  },
};

function report(path: string): object {
  let text: string;
  try {
    text = readText(path).text;
  } catch (error) {
    return { ok: false, error: asTroupeError(error).message, findings: [], total_findings: 0 };
  }
  const findings = lintSpine(text).map(({ line, part, ...finding }) => (
    { ...finding, location: `${part ? `${SPINE} ${part}` : SPINE} (line ${line})` }
  ));
  return {
    ok: !findings.length,
    spine: SPINE,
    total_findings: findings.length,
    by_severity: Object.fromEntries(countEach(findings.map(({ severity }) => severity))),
    findings,
  };
}
