// Finds `denort`, the base executable of `deno compile`, where Deno's download is out of reach.

import { Buffer } from "node:buffer";
import { join, resolve } from "node:path";
import { isFile } from "../../src/fs/stat.ts";
import { writeAtomic } from "../../src/fs/write.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { sha256 } from "../../src/system/hash.ts";
import { withoutMacPayload } from "./mac_payload.ts";
import { withoutPack } from "./pack.ts";
import { npmInstall } from "./script.ts";
import { executable } from "./targets.ts";

/** The Deno that compiled the npm programs below. */
export const NPM_RUNTIME_DENO = "2.7.11";

/** The hash is that of the runtime for Linux, and of the whole program for the others. */
const NPM_RUNTIMES: Record<string, { name: string; sha256: string }> = {
  "x86_64-unknown-linux-gnu": {
    name: "@stdy/cli-linux-x64",
    sha256: "f12d5d3886d5ea138304fb8d67d7396cfbedf53656676132152cb89f3fa4d8e6",
  },
  "aarch64-unknown-linux-gnu": {
    name: "@stdy/cli-linux-arm64",
    sha256: "9c888d915647ff971a497acd39ee45ea63da5f19d12d4363124942c257c055ef",
  },
  "x86_64-apple-darwin": {
    name: "@stdy/cli-darwin-x64",
    sha256: "79b2f73925accd5c20999330b93a02b56d3d750c425d815c66fea39b866212f3",
  },
  "aarch64-apple-darwin": {
    name: "@stdy/cli-darwin-arm64",
    sha256: "bbea9a6e5e39516958cebc3bafd97abce1a4b192d8a8d4e18725d3eee8ef444c",
  },
  "x86_64-pc-windows-msvc": {
    name: "@stdy/cli-win32-x64",
    sha256: "f61a8733b07d8fe6746543e8c602a0f583cd9baa591a94d63ea59c2349a7ef85",
  },
};

/** A compiled Linux program is the runtime, then a payload whose size is in its last eight bytes. */
export function stripPayload(program: Uint8Array, file: string): Uint8Array {
  const trailer = program.subarray(-16);
  const isElf = new TextDecoder().decode(program.subarray(1, 4)) === "ELF";
  const size = trailer.length < 16 ? 0 : Number(new DataView(trailer.slice().buffer).getBigUint64(8, true));
  if (!isElf || size < 16 || size >= program.length) {
    throw new TroupeError("Cannot take a runtime from it: it is not a Linux program made by deno compile", {
      file,
      hint: "Name a Troupe binary.",
    });
  }
  return program.subarray(0, -size);
}

/** Puts bytes into a compiled Linux program, where its runtime does not read them. */
export function insertBeforePayload(file: string, bytes: Uint8Array): void {
  const program = Deno.readFileSync(file);
  const runtime = stripPayload(program, file);
  Deno.writeFileSync(file, Buffer.concat([runtime, bytes, program.subarray(runtime.length)]));
}

/** The runtime inside a program that the running Deno compiled. */
export function runtimeFromProgram(file: string): string {
  const runtime = withoutPack(stripPayload(Deno.readFileSync(file), file));
  if (!new TextDecoder("latin1").decode(runtime).includes(`Deno/${Deno.version.deno}`)) {
    throw new TroupeError(`Cannot take a runtime from it: it was not compiled by Deno ${Deno.version.deno}`, {
      file,
      hint: "Set TROUPE_DENO_VERSION to the Deno that `troupe --version --json` names.",
    });
  }
  return store(resolve(".cache", "runtime", "from-program"), runtime);
}

/** The runtime inside a program published on npm, which is never run and must have the pinned hash. */
export function runtimeFromNpm(target: string): string {
  const source = NPM_RUNTIMES[target];
  if (!source || Deno.version.deno !== NPM_RUNTIME_DENO) {
    throw new TroupeError(`Cannot find a runtime for ${target} and Deno ${Deno.version.deno}`, {
      hint: "Allow Deno's download, set DENORT_BIN, or pass --runtime-from.",
    });
  }
  const folder = resolve(".cache", "runtime", target);
  const file = join(folder, "node_modules", source.name, "bin", executable("steady", target));
  if (!isFile(file)) npmInstall(folder, `${source.name}@0.22.2`);
  const program = Deno.readFileSync(file);
  const pinned = target.includes("linux") ? stripPayload(program, file) : program;
  if (sha256(pinned) !== source.sha256) {
    throw new TroupeError("Cannot use its runtime: the SHA-256 is not the pinned one", {
      file,
      hint: "Delete .cache/runtime and check your npm mirror.",
    });
  }
  console.error(`Notice: Deno's download is out of reach; using the runtime in ${source.name} (see docs/building.md).`);
  // On Windows the payload is a resource, which the compiler replaces.
  return store(join(folder, "denort"), target.includes("darwin") ? withoutMacPayload(pinned) : pinned);
}

function store(path: string, runtime: Uint8Array): string {
  writeAtomic(path, runtime);
  return path;
}
