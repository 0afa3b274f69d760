import { parse as parseToml } from "./node_modules/smol-toml/dist/parse.js";

export function parse(text: string): Record<string, unknown> {
  return parseToml(text);
}
