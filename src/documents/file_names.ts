import { extname } from "node:path";

/** `name` if it is free, or else the first of `name-2`, `name-3`… that is. The extension stays last. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  const extension = extname(name);
  const stem = name.slice(0, name.length - extension.length);
  let candidate = name;
  for (let count = 2; isTaken(candidate); count++) candidate = `${stem}-${count}${extension}`;
  return candidate;
}
