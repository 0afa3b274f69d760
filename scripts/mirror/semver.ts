import { compareVersions, validateStrict } from "./node_modules/compare-versions/lib/esm/index.js";

export interface SemVer {
  major: number;
  minor: number;
  patch: number;
  prerelease?: (string | number)[];
}

export function tryParse(text: string): SemVer | undefined {
  const version = text.trim().replace(/^v/, "");
  if (!validateStrict(version)) return undefined;
  const [, core, prerelease] = /^([\d.]+)(?:-([^+]+))?/.exec(version)!;
  const [major, minor, patch] = core.split(".").map(Number);
  return { major, minor, patch, prerelease: prerelease?.split(".").map((id) => /^\d+$/.test(id) ? +id : id) ?? [] };
}

export function compare(left: SemVer, right: SemVer): number {
  return compareVersions(format(left), format(right));
}

function format({ major, minor, patch, prerelease }: SemVer): string {
  return `${major}.${minor}.${patch}${prerelease?.length ? `-${prerelease.join(".")}` : ""}`;
}
