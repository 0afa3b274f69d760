import { remove, skillText } from "./files.ts";

export const AUTHORING = [
  ...["new module acme --dry-run", "new module acme --title Acme --customizable", "new module acme", "new module"],
  "new skill acme-check --dir acme --step read --step judge --template report --customizable",
  ...["new skill acme-check --dir acme", "new skill 'Bad Name'", "new skill lone"],
  ...["new agent acme-agent-rosa --dir acme --name Rosa --type memory", "new agent acme-agent-rosa --dir acme"],
  ...["new agent", "module sync acme", "module sync none", "module sync a b"],
  ...["module entry acme acme-check --set phase=1-intake --set required=true", "module entry acme none"],
  ...["module entry acme acme-check --action again --set menu-code=AG", "module entry"],
  "module setting acme notes --prompt Where? --default notes --folder",
  "module setting acme size --prompt Size? --choice s --choice l --default s --user",
  ...["module setting acme notes --prompt Again?", "module setting acme notes", "validate acme", "validate lone"],
  remove("acme/acme-check"),
  remove("acme/acme-agent-rosa"),
  { "acme/acme-bad/SKILL.md": skillText("Other", "Read `./none.md`."), "acme/acme-bad/customize.toml": "a = b\n" },
  ...["validate acme --all", "validate acme --strict", "validate none", "validate a b"],
  remove("acme/acme-bad"),
  { "acme/acme-new/SKILL.md": skillText("acme-new", "Begin.") },
  ...["module sync acme --dry-run", "module sync acme --prune"],
];
