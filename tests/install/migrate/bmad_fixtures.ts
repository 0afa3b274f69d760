// Projects with the bones of BMad Method's installs, in our own words.

import { sha256 } from "../../../src/system/hash.ts";
import { skillText } from "../fixtures.ts";

export const HELPERS = "{project-root}/_bmad/scripts";
export const BUILD = ".claude/skills/bmad-build/SKILL.md";

const SHIPPED = {
  "bmm/ship/bmad-build/SKILL.md": skillText("bmad-build", `Run \`uv run ${HELPERS}/resolve_config.py --key core\`.`),
  "bmm/ship/bmad-build/customize.toml": `[workflow]\non_complete = "Log it with \`memlog.py append\`."\n`,
  "bmm/ship/bmad-build/workflow.md": "Speak {{.communication_language}}.\n",
  "bmm/ship/bmad-retrospective/SKILL.md": skillText("bmad-retrospective", "`uv run scripts/git_evidence.py -h`"),
  "bmm/ship/bmad-retrospective/scripts/git_evidence.py": "pass\n",
  "core/bmad-review/SKILL.md": skillText("bmad-review", "`uv run {skill-root}/scripts/word_metrics.py x`"),
  "core/bmad-review/scripts/word_metrics.py": "pass\n",
  "scripts/memlog.py": "pass\n",
  "core/config.yaml": "user_name: Zed\ncommunication_language: Dutch\noutput_folder: out\n",
  "bmm/config.yaml": '# Generated\nplanning_artifacts: "{project-root}/out/plans"\n\nuser_name: Zed\n',
};

function listing(files) {
  const rows = Object.entries(files).map(([path, text]) => `x,x,x,${path},${sha256(text)}\n`);
  return `type,name,module,path,hash\n${rows.join("")}`;
}

function installedAt(path) {
  return path.includes("/bmad-") ? `.claude/skills/${path.slice(path.indexOf("bmad-"))}` : `_bmad/${path}`;
}

const manifest = (version) =>
  `installation:\n  version: ${version}\nmodules:\n  - name: core\n  - name: bmm\nides:\n  - claude-code\n`;

/** As 6.12 leaves it. */
export const WITH_SKILLS = {
  ...Object.fromEntries(Object.entries(SHIPPED).map(([path, text]) => [installedAt(path), text])),
  "_bmad/config.toml":
    '[core]\noutput_folder = "out"\n\n[modules.bmm]\nplanning_artifacts = "{project-root}/out/plans"\n',
  "_bmad/config.user.toml": '[core]\nuser_name = "Zed"\ncommunication_language = "Dutch"\n',
  "_bmad/_config/manifest.yaml": manifest("6.12.0"),
  "_bmad/_config/files-manifest.csv": listing(SHIPPED),
  "_bmad/_config/skill-manifest.csv": "canonicalId,name,description,module,path\n" +
    "bmad-review,bmad-review,d,core,p\nbmad-build,bmad-build,d,bmm,p\nbmad-retrospective,bmad-retrospective,d,bmm,p\n",
};

/** As 6.0 and its previews leave it: workflows in place of skills, and YAML for all the configuration. */
export function withWorkflows(folder, tables, stories) {
  const shipped = {
    "bmm/workflows/prd.md": "Write it.\n",
    "core/config.yaml": "user_name: Zed\noutput_folder: '{project-root}/docs'\n",
    "bmm/config.yaml": `project_name: relic\ngames: false\n${stories}\nuser_name: Zed\n`,
  };
  return {
    ...Object.fromEntries(Object.entries(shipped).map(([path, text]) => [`${folder}/${path}`, text])),
    [`${folder}/_memory/config.yaml`]: "user_name: Zed\n",
    ...tables && {
      [`${folder}/${tables}/manifest.yaml`]: manifest("6.0.0"),
      [`${folder}/${tables}/files-manifest.csv`]: listing(shipped),
      [`${folder}/${tables}/agent-manifest.csv`]: "name\npm\n",
    },
    ...tables === "_config" && {
      [`${folder}/_config/bmad-help.csv`]: "module,phase,name,code,workflow-file,command,required\n" +
        `bmm,2-plan,Write,W,${folder}/bmm/workflows/prd.md,bmad-bmm-create-prd,true\n`,
    },
    ".claude/commands/bmad-bmm-create-prd.md": "Load the workflow.\n",
    "docs/epics.md": "## Epic 1: Seeds\n### Story 1.1: List seeds\n",
    "docs/sprint-artifacts/sprint-status.yaml": "project: relic\ngenerated: 2026-01-02\nlast_updated: 2026-01-02\n" +
      "development_status:\n  epic-1: contexted\n  1-1-list-seeds: drafted\n",
  };
}
