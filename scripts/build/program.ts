import { dirname, join, relative, resolve } from "node:path";
import { withFolderLock } from "../../src/fs/flock.ts";
import { listFiles } from "../../src/fs/walk.ts";
import { remove, rename } from "../../src/fs/write.ts";
import { BUILD_RECORD, type BuildRecord, stdSource } from "../../src/system/build.ts";
import { asTroupeError, TroupeError } from "../../src/system/errors.ts";
import { compileBytecode } from "./bytecode.ts";
import { link } from "./link.ts";
import { loaderFiles, makePack } from "./pack.ts";
import { insertBeforePayload, NPM_RUNTIME_DENO, runtimeFromNpm, runtimeFromProgram } from "./runtime.ts";
import { fromCaller, run, writeFile } from "./script.ts";
import { stripTypes } from "./strip_types.ts";
import { executable, requireTarget, targetOf } from "./targets.ts";
import { fitLastSection } from "./windows_payload.ts";

export interface CompileOptions {
  /** Gets `.exe` for Windows. */
  output: string;
  /** Troupe's own, unless a benchmark wants another file of the checkout on the same runtime. */
  entry?: string;
  target?: string;
  runtimeFrom?: string;
  /** Fail rather than take the runtime from npm. */
  refuseNpmRuntime?: boolean;
}

export interface Program extends BuildRecord {
  path: string;
  target: string;
}

/** What is staged for `deno compile`. */
interface Staged {
  /** Its arguments, of which the last is the main module. */
  args: string[];
  /** The pack, unless it is embedded. */
  packBeforePayload?: Uint8Array;
}

// Short of -A, Deno refuses files below /dev and on Windows' network drives. The architecture test limits the network.
// The code cache is off because the runtime loads it from the shared temporary folder, whoever put it there.
const RUNTIME_FLAGS = ["-A", "--no-code-cache"];
// A command is over in milliseconds, and each page of memory that it touches for the first time is a page fault.
const V8_FLAGS = [
  // Collecting garbage early, and on one thread, costs less than fresh memory does. The space grows for a long command.
  "--min-semi-space-size=1",
  "--no-parallel-scavenge",
  // Starting a compiler costs more than it gains a short command, so only very busy code gets machine code.
  "--no-sparkplug",
  "--invocation-count-for-maglev=5000",
  "--invocation-count-for-maglev-osr=1000",
  "--invocation-count-for-turbofan=15000",
  "--invocation-count-for-osr=3000",
  "--regexp-tier-up-ticks=100",
];
const RECORD = relative(".", BUILD_RECORD);
const EMBEDDED = ["skills", "src/dashboard/assets", RECORD];
const SOURCE_FOLDERS = ["src", "skills", "scripts/mirror"];
const STAGE = resolve(".cache", "stage");
const FIXED_TIME = new Date("2000-01-01T00:00:00Z");

/** Compiles with the first runtime to be had. The same sources and runtime give the same bytes. */
export function compileProgram(options: CompileOptions): Program {
  const target = requireTarget(options.target ?? Deno.build.target);
  const given = Deno.env.get("DENORT_BIN");
  return withFolderLock(dirname(STAGE), () => {
    stageSources(options.entry);
    const staged = options.entry ? { args: [options.entry] } : stageProgram(target);
    const compile = (runtime: string, denort?: string): Program =>
      compileWith(options, staged, target, runtime, denort);
    if (given) return compile("DENORT_BIN", fromCaller(given));
    if (options.runtimeFrom) return compile("runtime-from", runtimeFromProgram(options.runtimeFrom));
    try {
      return compile("deno-download");
    } catch (error) {
      if (!/denort/.test(String(error))) throw error;
    }
    if (options.refuseNpmRuntime) {
      throw new TroupeError(`Cannot download Deno's runtime for ${target}, and the one from npm is unverified`, {
        hint: "Set DENORT_BIN, or accept it for the Linux targets with --allow-npm-runtime.",
      });
    }
    return compile("npm", runtimeFromNpm(target));
  });
}

/** A binary records when each file in it last changed, so it is compiled from copies that all have one time. */
function stageSources(entry?: string): void {
  remove(STAGE);
  const sources = SOURCE_FOLDERS.flatMap((folder) => listFiles(folder).map((file) => join(folder, file)));
  for (const file of ["deno.json", ...sources, ...entry ? [entry] : []]) stage(file, Deno.readFileSync(file));
}

/** Links Troupe's modules, and adds the files that load them. */
function stageProgram(target: string): Staged {
  const sources = stripTypes(STAGE, "src/main.ts").set("deno.json", Deno.readTextFileSync("deno.json"));
  const { scripts, packages } = link(sources, "src/main.js");
  // Bytecode is for the platform that made it. Making it for another one too still finds a syntax error.
  const bytecode = compileBytecode(scripts, V8_FLAGS);
  const pack = makePack(scripts, target === Deno.build.target ? bytecode : []);
  // Another Deno may lay out its programs differently.
  const goesBeforePayload = target.includes("linux") && Deno.version.deno === NPM_RUNTIME_DENO;
  const files = loaderFiles(packages, goesBeforePayload ? new Uint8Array() : pack);
  files.forEach((content, file) => stage(file, content));
  const included = [...EMBEDDED, ...files.keys()].filter((path) => path !== "loader.js");
  return {
    args: [`--v8-flags=${V8_FLAGS}`, ...included.map((path) => `--include=${path}`), "loader.js"],
    packBeforePayload: goesBeforePayload ? pack : undefined,
  };
}

function stage(file: string, content: Uint8Array | string): void {
  writeFile(join(STAGE, file), content);
  Deno.utimeSync(join(STAGE, file), FIXED_TIME, FIXED_TIME);
}

function compileWith(
  { output, entry }: CompileOptions,
  staged: Staged,
  target: string,
  runtime: string,
  denort?: string,
): Program {
  if (denort && targetOf(Deno.readFileSync(denort)) !== target) {
    throw new TroupeError(`Cannot build for ${target}: the runtime from ${runtime} is not one for that platform`, {
      hint: "Give a runtime for that platform, or name its own with --target.",
    });
  }
  const record: BuildRecord = { std: stdSource(), runtime };
  stage(RECORD, JSON.stringify(record));
  // Built aside, so that a failed build or a running copy leaves the old binary whole.
  const fresh = executable(`${output}-new`, target);
  const flags = [Deno.env.get("TROUPE_STD_FLAG") ?? "", `--target=${target}`, `--output=${fresh}`, ...RUNTIME_FLAGS];
  run(Deno.execPath(), ["compile", "--no-check", "--no-prompt", ...flags.filter(Boolean), ...staged.args], {
    cwd: STAGE,
    env: denort ? { DENORT_BIN: denort } : {},
  });
  if (staged.packBeforePayload) insertBeforePayload(fresh, staged.packBeforePayload);
  if (target.includes("windows")) {
    const bytes = Deno.readFileSync(fresh);
    fitLastSection(bytes);
    Deno.writeFileSync(fresh, bytes);
  }
  if (!entry && target === Deno.build.target) requireStart(fresh);
  const path = executable(output, target);
  rename(fresh, path);
  return { ...record, path, target };
}

/** A compile can succeed and still write a binary that cannot start. */
function requireStart(program: string): void {
  try {
    run(program, ["--version"]);
    run(program, ["install", "--list-options"]);
  } catch (cause) {
    remove(program);
    throw new TroupeError(`Cannot use the compiled binary: ${asTroupeError(cause).reason}`, {
      hint: "If TROUPE_STD names an import map, give the map relative paths.",
    });
  }
}
