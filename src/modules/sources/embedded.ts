import { EMBEDDED_MODULES, VERSION } from "../../system/build.ts";
import { parseDefinition } from "../definition.ts";
import { assembleModule, DEFINITION_FILE } from "../discovery/assemble.ts";
import type { Module, ModuleDefinition } from "../module.ts";
import { textOf, type Tree } from "../tree.ts";
import { folderTree, moduleContents } from "./folder.ts";

let fetched: Tree | undefined;

/** Puts files that were fetched in the place of the folder, which a library that is imported by URL lacks. */
export function useFetchedModules(tree: Tree): void {
  fetched = tree;
}

/** The codes of the modules inside the binary. */
export function embeddedCodes(): string[] {
  const tree = embeddedTree();
  return tree.folders("").filter((code) => tree.isFile(`${code}/${DEFINITION_FILE}`));
}

/** An embedded module's `module.yaml`, without the cost of reading its skills. */
export function embeddedDefinition(code: string): ModuleDefinition {
  const file = embeddedTree().file(`${code}/${DEFINITION_FILE}`);
  if (!file) throw new Error(`No module "${code}" is embedded`);
  return parseDefinition(textOf(file), file.origin);
}

export function embeddedModule(code: string): Module {
  // Nothing embedded is a program, whatever mode the binary's own file system reports.
  const contents = moduleContents(embeddedTree(), code).map((file) => ({ ...file, executable: false }));
  return assembleModule(contents, { kind: "embedded" }, VERSION);
}

/** A new tree each time, since a tree counts what is read against the limits of one source. */
function embeddedTree(): Tree {
  return fetched?.subtree("") ?? folderTree(EMBEDDED_MODULES);
}
