// The keys of overrides that a skill reads today, and that no skill will read once it is replaced.

import { inheritedFields } from "../../config/customization.ts";
import { withoutRemovals } from "../../config/merge.ts";
import { otherNames } from "../../config/renames.ts";
import { possibleFolders } from "../../config/tools.ts";
import { fieldsOf } from "../../customize/mod.ts";
import { decodeText } from "../../formats/encoding.ts";
import { formatKey } from "../../formats/toml/format.ts";
import { parseToml } from "../../formats/toml/parse.ts";
import { nodeAt, type TableNode } from "../../formats/tree.ts";
import { TroupeError } from "../../system/errors.ts";
import type { InstallRequest } from "../request/request.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { skillSet } from "./kept_skills.ts";

/** A setting that stops working. */
export interface LostKey {
  path: string;
  line: number | null;
  key: string;
  reason: string;
}

const DEFAULTS_FILE = "customize.toml";

export function findLostKeys(snapshot: ProjectSnapshot, { previous, modules }: InstallRequest): LostKey[] {
  const available = skillSet(modules);
  const vendored = skillSet(modules.filter(({ source }) => !source));
  const defaultsAfter = (name: string): TableNode | undefined => {
    const files = modules.flatMap(({ skills }) => skills).find((skill) => skill.name === name)?.files;
    return parseLayer(files?.find(({ path }) => path === DEFAULTS_FILE)?.bytes, name);
  };
  const readLayer = (path: string): TableNode | undefined => parseLayer(snapshot.content(path)?.bytes, path);
  const replaced = (previous?.modules ?? []).flatMap(({ source, skills }) => source ? [] : skills)
    .filter((name) => !vendored.has(name));

  return replaced.flatMap((name) =>
    [`${name}.toml`, `${name}.user.toml`].flatMap((file) => {
      const path = `${CONFIG_FOLDER}/custom/${file}`;
      const override = readLayer(path);
      if (!override) return [];
      const before = possibleFolders(false, previous?.tools)
        .map((folder) => readLayer(`${folder}/${name}/${DEFAULTS_FILE}`)).find(Boolean);
      const readers = available.has(name) ? [name] : otherNames(name).filter((other) => available.has(other));
      const read = readers.flatMap((reader) => {
        const defaults = defaultsAfter(reader);
        return defaults ? inheritedFields(override, defaults, name, reader) : [];
      });
      const reason = readers.length ? `not read by ${readers.join(", ")}` : `${name} goes`;
      // Where the old defaults are not in this clone, each key is taken to be working.
      return fieldsOf(withoutRemovals(override))
        .filter(([key]) => (!before || nodeAt(before, key)) && !read.some((fields) => nodeAt(fields, key)))
        .map(([key, { line }]) => ({ path, line, key: formatKey(key), reason }));
    })
  );
}

function parseLayer(bytes: Uint8Array | undefined, file: string): TableNode | undefined {
  try {
    return bytes && parseToml(decodeText(bytes).text, file);
  } catch (error) {
    // A layer that does not parse has no working key to lose, and `doctor` reports it.
    if (error instanceof TroupeError) return undefined;
    throw error;
  }
}
