import { INSTALL, OVERRIDES, remove, skillText } from "./files.ts";

const READERS = [
  "activate bmad-agent-dev",
  "resolve --skill bmad-agent-dev",
  "customize bmad-agent-dev",
  "explain bmad-agent-dev",
  "explain",
  "config get",
  "customizations",
];

export const CUSTOMIZE = [
  ...["config get", "customizations", "activate bmad-help"],
  (box) => box.ok(INSTALL),
  OVERRIDES,
  ...READERS,
  ...["activate bmad-quick-dev --headless", "activate bmad-help", "activate nonsense", "activate"],
  ...["render --skill bmad-quick-dev", "render --skill nonsense", "render"],
  { "odd/SKILL.md": skillText("odd", "Begin."), "odd/workflow.md": "Say {{.nonsense}}.\n" },
  ...["render --skill ./odd", "render --skill ./odd --lenient", "activate ./odd --lenient"],
  ...["resolve --skill bmad-agent-dev --key agent.icon", "resolve --skill nonsense", "resolve"],
  ...["config get --key core.user_name", "config get extra", "config set", "customizations extra"],
  ...["config set core.user_name Zed --user", "config set core.user_name --unset --user --dry-run"],
  ...["customize bmad-quick-dev persistent_facts Cents --append", "customize bmad-quick-dev on_complete Rest --user"],
  "activate bmad-quick-dev",
  ...["customize bmad-agent-dev menu QD --remove", "customize bmad-quick-dev on_complete --unset --user"],
  ...["customize bmad-agent-dev icon z", "customize bmad-agent-dev icon", "customize bmad-quick-dev nonsense x"],
  ...["customize", "explain bmad-agent-dev agent.menu", "explain nonsense", "explain a b c", "customizations"],
  { "_bmad/custom/bmad-agent-dev.toml": "a = b\n", "_bmad/custom/config.toml": "a = b\n" },
  ...READERS,
  "config set core.project_name x",
  remove("_bmad/custom"),
  ...["step bmad-build workflow.md", "step bmad-build none.md", "resume", "resume nonsense"],
  ...["roster", "roster code-review-crew", "roster nonsense", "trust ../shared", "trust", "trust --remove"],
];
