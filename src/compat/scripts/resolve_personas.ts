import { resolve } from "node:path";
import { findProject, type Project } from "../../config/project.ts";
import { findSkill, type Skill, skillAt } from "../../config/skills.ts";
import type { Table } from "../../formats/tree.ts";
import { isFolder } from "../../fs/stat.ts";
import {
  PARTY_SKILL,
  type PartyMember,
  readInstalledAgents,
  readPartyOverrides,
  readPartyWorkflow,
  Roster,
} from "../../ideas/mod.ts";
import type { Script } from "../script.ts";

export const SCRIPT: Script = {
  about: "Prints the installed agents, and party mode's members and parties. --skill is the calling skill's folder.",
  options: [{ name: "project-root", required: true }, { name: "skill", required: true }],
  run(args) {
    const root = args.required("project-root");
    const project = findProject(root);
    const agents = readInstalledAgents(root);
    const skill = findPartySkill(project, args.required("skill"));
    let workflow: Table = {};
    if (skill) workflow = readPartyWorkflow(root, skill);
    else if (project) workflow = readPartyOverrides(project);

    const roster = new Roster(agents ?? {}, workflow);
    const parties = roster.groups.map((group) => ({
      id: group.id,
      name: group.name,
      members: roster.cast(group).members.map(persona),
      scene: group.scene,
      ...!group.members.length && { open_cast: true },
    }));
    return {
      json: {
        agents: roster.agents().map(persona),
        members: roster.guests().map(persona),
        parties,
        default_party: workflow.default_party || "",
        party_mode_found: skill !== undefined,
        agents_resolved: agents !== undefined,
      },
    };
  },
};

/** Party mode beside the calling skill, or else wherever the project has it. */
function findPartySkill(project: Project | undefined, callerFolder: string): Skill | undefined {
  const sibling = resolve(callerFolder, "..", PARTY_SKILL);
  return isFolder(sibling) ? skillAt(sibling) : project && findSkill(project, PARTY_SKILL);
}

/** A member without its empty fields, and without those that only say where it was installed. */
function persona({ module: _module, team: _team, ...fields }: PartyMember): Table {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== ""));
}
