// Lists the names that mod.ts exports.

import * as library from "../../mod.ts";
import { Surface } from "./surface.ts";

export function observeLibrary() {
  return namesOf(library, Deno.readTextFileSync(new URL("../../mod.ts", import.meta.url)));
}

/** Types are gone when the module runs, so their names come from its source. */
export function namesOf(values, source) {
  const surface = new Surface();
  for (const [name, value] of Object.entries(values)) surface.add("mod.ts", name, typeof value);
  for (const [, name] of source.matchAll(/^export (?:interface|type) (\w+)/gm)) surface.add("mod.ts", name, "type");
  for (const [, allTypes, list] of source.matchAll(/^export (type )?\{([^}]*)\}/gm)) {
    for (const [, isType, name] of list.matchAll(/(type )?(?:\w+ as )?(\w+)/g)) {
      if (allTypes || isType) surface.add("mod.ts", name, "type");
    }
  }
  return surface;
}
