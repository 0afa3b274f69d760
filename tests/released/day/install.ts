import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import { edit, INSTALL, remove, skillText } from "./files.ts";

const HELP = ".claude/skills/bmad-help";
const ACME = {
  "../acme/module.yaml": "code: acme\nname: Acme\nsize:\n  prompt: Size?\n  default: s\n  single-select: [s, l]\n",
  "../acme/module-help.csv": "module,skill,display-name,menu-code,description\n",
  "../acme/acme-one/SKILL.md": skillText("acme-one", "Begin."),
};

/** Tags the module, and has git find it on this disk in place of a host. */
const publish = (tag) => (box) => {
  box.commit(tag, { cwd: "../acme" });
  box.git(["tag", tag], { cwd: "../acme" });
  box.git(["config", "--global", `url.${pathToFileURL(box.path("../acme"))}.insteadOf`, "https://git.invalid/a/acme"]);
};

export const INSTALLS = [
  ...["--version", "--help", "sprint --help", "sprint", "nonsense", "status --nonsense"],
  ...["status", "doctor", "update --yes", "uninstall --yes", "undo --yes", "dashboard --no-open"],
  ...["dashboard --port 65536", "completions bash", "completions bash --line 'troupe spr'", "completions csh"],
  ...["completions zsh", "completions fish", "completions powershell"],
  ...["install --list-tools", "install --list-options", "install --yes", "install --yes --tools nonsense"],
  ...[`${INSTALL} --dry-run`, INSTALL, "status", "doctor", "install --frozen"],
  ...["update --yes --user-name Zed --diff", "update --yes --tools claude-code,kiro", "undo --dry-run", "undo --diff"],
  ...["undo --yes", "status extra", "doctor extra", "undo extra", "uninstall extra"],
  edit(`${HELP}/workflow.md`, (text) => `${text}Mine.\n`),
  remove(`${HELP}/customize.toml`),
  { "_bmad/custom/bmad-help.toml": "a = b\n" },
  ...["status", "doctor", "doctor --fix"],
  remove("_bmad/custom/bmad-help.toml"),
  ...["update --yes", "update --yes --force"],
  ACME,
  publish("v1.0.0"),
  ...["update --yes --custom-source https://git.invalid/a/acme --set acme.size=l", "status"],
  "update --yes --output-folder out --dry-run",
  ...["install --list-options acme", "bundle --dry-run", "bundle -o ../all.tgz", "bundle --custom-source ./none"],
  edit("../acme/acme-one/SKILL.md", (text) => `${text}More.\n`),
  publish("v1.1.0"),
  ...["update --yes", "update --yes --pin acme=v1.0.0", "bundle extra"],
  edit(`${HELP}/workflow.md`, (text) => `${text}Mine.\n`),
  ...["uninstall --diff", "uninstall --yes", "uninstall --yes --force"],
  "install --yes --tools codex --directory ../gap --custom-source ../all.tgz",
  "status --directory ../gap",
  "install --yes --tools claude-code --directory ../folder --custom-source ../acme --modules core --global",
  "status --directory ../folder",
];

const THEIRS = {
  "bmm/bmad-build/SKILL.md": skillText("bmad-build", "`uv run {project-root}/_bmad/scripts/resolve_config.py -k core`"),
  "bmm/bmad-build/customize.toml": '[workflow]\non_complete = ""\n',
  "core/bmad-distillator/SKILL.md": skillText("bmad-distillator", "`uv run scripts/analyze_sources.py x`"),
  "core/bmad-distillator/scripts/analyze_sources.py": "pass\n",
};
const listed = ([path, text]) => `x,x,x,${path},${createHash("sha256").update(text).digest("hex")}\n`;

export const ADOPT = [
  ...["adopt --yes", "adopt extra"],
  Object.fromEntries(Object.entries(THEIRS).map(([path, text]) => [path.replace(/^\w+/, ".claude/skills"), text])),
  {
    "_bmad/config.toml": '[core]\noutput_folder = "out"\n',
    "_bmad/config.user.toml": '[core]\nuser_name = "Zed"\n',
    "_bmad/custom/bmad-build.toml": '[workflow]\non_complete = "uv run {project-root}/_bmad/scripts/memlog.py init"\n',
    "_bmad/_config/manifest.yaml":
      "installation:\n  version: 6.12.0\nmodules:\n  - name: core\n  - name: bmm\nides:\n  - claude-code\n",
    "_bmad/_config/files-manifest.csv": `type,name,module,path,hash\n${Object.entries(THEIRS).map(listed).join("")}`,
    "_bmad/_config/skill-manifest.csv":
      "canonicalId,name,description,module,path\nbmad-distillator,bmad-distillator,d,core,p\nbmad-build,bmad-build,d,bmm,p\n",
  },
  edit(".claude/skills/bmad-build/SKILL.md", (text) => `${text}Mine.\n`),
  ...["status", "doctor", "install --yes", "adopt --diff", "adopt --yes --command absent-troupe", "status", "doctor"],
  "install --yes --replace",
];
