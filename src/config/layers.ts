import { parseKey, parseToml } from "../formats/toml/parse.ts";
import { nodeAt, type Table, type TableNode, toValue } from "../formats/tree.ts";
import { readTextIfPresent } from "../fs/read.ts";
import { ReadCache } from "../fs/read_cache.ts";

const layers = new ReadCache<TableNode | undefined>();

/** A TOML layer, or `undefined` when its file does not exist. */
export function readLayer(file: string): TableNode | undefined {
  return layers.get(file, () => {
    const source = readTextIfPresent(file);
    return source && parseToml(source.text, file);
  });
}

/** Maps each dotted key to its value, leaving out missing ones. With no keys, returns the whole table. */
export function selectKeys(merged: TableNode, keys: readonly string[] = []): Table {
  if (!keys.length) return toValue(merged);
  return Object.fromEntries(keys.flatMap((key) => {
    const node = nodeAt(merged, parseKey(key));
    return node ? [[key, toValue(node)]] : [];
  }));
}
