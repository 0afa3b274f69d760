import { dirname } from "node:path";
import { BUILD_RECORD, type BuildRecord, stdSource } from "../../src/system/build.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { withFolderLock } from "../../src/system/lock.ts";
import { rename, writeAtomic } from "../../src/system/write.ts";
import { runtimeFromNpm, runtimeFromProgram } from "./runtime.ts";
import { run } from "./script.ts";

export interface CompileOptions {
  output: string;
  /** Troupe's own, unless a benchmark wants another program on the same runtime. */
  entry?: string;
  target?: string;
  runtimeFrom?: string;
  /** Fail rather than take the runtime from npm. */
  refuseNpmRuntime?: boolean;
}

// `--allow-run=git` crashes at start where PATH is unset, so running is allowed outright.
const PERMISSIONS = ["--allow-read", "--allow-write", "--allow-env", "--allow-run", "--allow-net=127.0.0.1"];
const EMBEDDED = ["skills", BUILD_RECORD];

/** Compiles with the first runtime to be had, and returns the name of its source. */
export function compileProgram(options: CompileOptions): string {
  const given = Deno.env.get("DENORT_BIN");
  return withFolderLock(dirname(BUILD_RECORD), () => {
    if (given) return compileWith(options, "DENORT_BIN", given);
    if (options.runtimeFrom) return compileWith(options, "runtime-from", runtimeFromProgram(options.runtimeFrom));
    try {
      return compileWith(options, "deno-download");
    } catch (error) {
      if (!/denort/.test(String(error))) throw error;
    }
    if (options.refuseNpmRuntime) {
      throw new TroupeError("Cannot download Deno's runtime, and the one from npm is unverified", {
        hint: "Set DENORT_BIN, or accept it with --allow-npm-runtime.",
      });
    }
    return compileWith(options, "npm", runtimeFromNpm(options.target ?? Deno.build.target));
  });
}

function compileWith(
  { output, entry, target = Deno.build.target }: CompileOptions,
  source: string,
  denort = "",
): string {
  writeAtomic(BUILD_RECORD, JSON.stringify({ std: stdSource(), runtime: source } satisfies BuildRecord));
  const suffix = target.includes("windows") ? ".exe" : "";
  // Built aside, so that a failed build or a running copy leaves the old binary whole.
  const fresh = `${output}-new${suffix}`;
  const flags = [Deno.env.get("TROUPE_STD_FLAG") ?? "", `--target=${target}`, `--output=${fresh}`, ...PERMISSIONS];
  const program = entry ? [entry] : [...EMBEDDED.map((path) => `--include=${path}`), "src/main.ts"];
  run(Deno.execPath(), ["compile", "--no-check", "--no-prompt", ...flags.filter(Boolean), ...program], {
    env: denort ? { DENORT_BIN: denort } : {},
  });
  rename(fresh, output + suffix);
  return source;
}
