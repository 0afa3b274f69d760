import { sha256 } from "../../../src/system/hash.ts";

/**
 * A BMad install for Claude Code. `shipped` has each listed file by its path below `_bmad/`; one in a folder named
 * `bmad-…` or `kit-…` is a skill's. `asListed` gives the text whose hash the installer listed.
 */
export function bmadInstall(shipped, asListed = (text) => text) {
  const paths = Object.keys(shipped);
  const skillOf = (path) => /^\w+\/((?:bmad|kit)-[^/]+)\//.exec(path)?.[1];
  const installedAt = (path) => skillOf(path) ? `.claude/skills/${path.replace(/^\w+\//, "")}` : `_bmad/${path}`;
  const modules = new Set(["core", "bmm", ...paths.map((path) => path.split("/")[0])]);
  modules.delete("scripts");
  const skills = paths.filter((path) => skillOf(path) && path.endsWith("/SKILL.md"))
    .map((path) => `${skillOf(path)},${skillOf(path)},d,${path.split("/")[0]},_bmad/${path}\n`);
  return {
    ...Object.fromEntries(paths.map((path) => [installedAt(path), shipped[path]])),
    "_bmad/config.toml": '[core]\noutput_folder = "out"\n',
    "_bmad/_config/manifest.yaml": `installation:\n  version: 6.10.0\nmodules:\n${
      [...modules].map((code) => `  - name: ${code}\n`).join("")
    }ides:\n  - claude-code\n`,
    "_bmad/_config/skill-manifest.csv": `canonicalId,name,description,module,path\n${skills.join("")}`,
    "_bmad/_config/files-manifest.csv": `type,name,module,path,hash\n${
      paths.map((path) => `x,x,x,${path},${sha256(asListed(shipped[path]))}\n`).join("")
    }`,
  };
}
