import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { PACKAGE_ROOT } from "../fs/paths.ts";
import { readTextIfPresent } from "../fs/read.ts";

export const VERSION: string = manifest.version;

export const EMBEDDED_MODULES: string = join(PACKAGE_ROOT, "skills");

/** The file in which the compile task embeds a {@linkcode BuildRecord}. */
export const BUILD_RECORD: string = join(PACKAGE_ROOT, ".cache", "build.json");

export interface BuildRecord {
  /** Which `@std` packages were used: `jsr`, `stand-ins` or `import-map`. */
  std: string;
  /** Where the runtime came from. */
  runtime: string;
}

/** Names the `@std` packages that an import map, or its absence, selects. */
export function stdSource(): string {
  const url = import.meta.resolve("@std/toml/parse");
  return /^(jsr|https):/.test(url) ? "jsr" : url.includes("/scripts/mirror/") ? "stand-ins" : "import-map";
}

export function buildRecord(): BuildRecord {
  const record = Deno.build.standalone ? readTextIfPresent(BUILD_RECORD) : undefined;
  return record ? JSON.parse(record.text) : { std: stdSource(), runtime: "deno" };
}
