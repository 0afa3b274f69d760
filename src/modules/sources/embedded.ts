import { join } from "node:path";
import { listFolder, readText } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { EMBEDDED_MODULES, VERSION } from "../../system/build.ts";
import { parseDefinition } from "../definition.ts";
import { assembleModule, DEFINITION_FILE } from "../discovery/assemble.ts";
import type { Module, ModuleDefinition } from "../module.ts";
import { folderTree, moduleContents } from "./folder.ts";

/** The codes of the modules inside the binary. */
export function embeddedCodes(): string[] {
  return listFolder(EMBEDDED_MODULES).map(({ name }) => name)
    .filter((code) => isFile(join(EMBEDDED_MODULES, code, DEFINITION_FILE)));
}

/** An embedded module's `module.yaml`, without the cost of reading its skills. */
export function embeddedDefinition(code: string): ModuleDefinition {
  const { text, path } = readText(join(EMBEDDED_MODULES, code, DEFINITION_FILE));
  return parseDefinition(text, path);
}

export function embeddedModule(code: string): Module {
  // Nothing embedded is a program, whatever mode the binary's own file system reports.
  const contents = moduleContents(folderTree(EMBEDDED_MODULES), code).map((file) => ({ ...file, executable: false }));
  return assembleModule(contents, { kind: "embedded" }, VERSION);
}
