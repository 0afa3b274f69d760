import { type Lab, readFiles, SKILLS, VERSIONS, writeFiles } from "./lab.ts";
import type { Tally } from "./tally.ts";
import { compareCalls, words } from "./twins.ts";

export function compareMemlog(lab: Lab, tally: Tally): Promise<void> {
  const files = { "plain.md": "No fields.\n", "old.md": "---\nupdated: once\ntopic: Old\n---\n\n- kept\nprose\n\n\n" };
  const state = (folder: string): object =>
    Object.entries(readFiles(folder, /./))
      .map(([name, text]) => [name, text.replace(/^updated: \d{4}-\d\d-\d\dT\d\d:\d\d$/m, "updated: NOW")]);
  const folders: [string, string] = [lab.folder(files), lab.folder(files)];
  return compareCalls(lab, tally, { script: "_bmad/scripts/memlog.py", folders, state }, [
    [0, "init --workspace runs/one --field 'topic=Seeds: 点' --field ' goal = a=b ' --field 'note=two\nlines'"],
    [0, "set --workspace runs/one --key mode --value early"],
    [0, "append --workspace ./runs//one/ --text ' spread \n over  lines '"],
    [0, "append --workspace runs/one --type idea --text '- $& \"quoted\"'"],
    [0, "append --work=runs/one --by user --text -1"],
    [0, "append --path runs/one/.memlog.md --type decision --by coach --text first --text last"],
    [0, "set --workspace runs/one --key topic --value 'New: topic'"],
    [0, "set --workspace runs/one --key empty --value ''"],
    [0, "append --path old.md --text more"],
    [0, "init --path bare.md"],
    [0, "--help"],
    [0, "append -h"],
    [1, "append --workspace nowhere --text lost"],
    [1, "append --path plain.md --text lost"],
    [2, "init --workspace runs/one"],
    [2, "init --path new.md --field topic"],
    [2, "append --text lost"],
    [2, "append --workspace runs/one --path old.md --text lost"],
    [2, "append --workspace runs/one --text --type idea"],
    [2, "append --workspace runs/one --t idea"],
    [2, "erase"],
    [2, ""],
  ]);
}

export async function compareGitEvidence(lab: Lab, tally: Tally): Promise<void> {
  const repo = lab.folder();
  const git = (line: string): Promise<unknown> => lab.git(repo, words(line));
  const commit = async (subject: string, files: Record<string, string>): Promise<void> => {
    writeFiles(repo, files);
    await git("add -A");
    await lab.git(repo, ["commit", "--allow-empty", "-m", subject]);
  };
  await git("init -b main");
  await commit("Begin", { "a.txt": "a\n" });
  await git("tag base");
  await commit("1-1 Sow\n\nNot 1-2.", { "a.txt": "b\nc\n", "logo.bin": "\0one", "src/é q.txt": "x\n" });
  await git("switch -c side");
  await commit("feat(1-10): water 1-2, not 11-1", { "side.txt": "s\n", "logo.bin": "now text\n" });
  await git("switch -c inner base");
  await commit("3-1-1 and é1-2", { "inner.txt": "i\n" });
  await git("switch side");
  await git("merge --no-ff inner -m 'Merge inner'");
  await git("switch main");
  await git("mv a.txt b.txt");
  await commit("Story 1-1-sow, 1x2", {});
  await git("merge --no-ff side -m 'Merge 1-2'");
  await commit("Nothing for 1.2 or 1-1_", {});

  const script = `${SKILLS}/bmad-retrospective/scripts/git_evidence.py`;
  await compareCalls(lab, tally, { script, folders: [repo, repo] }, [
    [0, "--repo . --range base..main --stories '1-2, 1-1,1-10,1.2,1-1,'"],
    [0, "--repo src --range main~2^..main~2"],
    [0, "--range=base..side --stories=1-1"],
    [0, "--range main..main"],
    [0, "--repo ."],
    [1, "--range no..such"],
    [1, "--repo nowhere --range base..main"],
    [2, "--range main"],
    [2, "--range base.."],
    [2, "--range base...main"],
    [2, "--range=--output=x..main"],
    [2, "--help"],
  ]);
}

export async function compareSkillList(lab: Lab, tally: Tally): Promise<void> {
  const script = `${SKILLS}/bmad-customize/scripts/list_customizable_skills.py`;
  // The reference leaves YAML's escapes in a description.
  const revive = (key: string, value: unknown): unknown =>
    key === "description" ? String(value).replaceAll("''", "'").replaceAll('\\"', '"') : value;
  for (const version of VERSIONS) {
    const project = await lab.project(version);
    writeFiles(project, {
      "_bmad/custom/bmad-agent-pm.toml": "",
      "_bmad/custom/both.user.toml": "",
      "more/both/customize.toml": "[agent]\n[workflow]\n",
      "more/both/SKILL.md": "---\nname: both\ndescription: Two surfaces\n---\n",
      "more/bmad-agent-pm/customize.toml": "[workflow]\n",
      "more/neither/customize.toml": "a = 1\n",
      "more/broken/customize.toml": "[\n",
    });
    await compareCalls(lab, tally, { version, script, folders: [project, project], revive }, [
      [0, "--project-root ."],
      [0, "--project-root . --extra-root more --extra-root nowhere"],
      [0, "--project-root more --skills-root more --extra-root more"],
      [2, "--project-root nowhere"],
      [2, ""],
    ]);
  }
}
