import { basename, resolve } from "node:path";
import { type PartyGroup, readInstalledAgents, readPartyWorkflow, Roster } from "../../ideas/mod.ts";
import { notice } from "../../system/notices.ts";
import type { Script } from "../script.ts";

export const SCRIPT: Script = {
  about: "Prints who is at the default party, or at the one that --party names. --skill is party mode's folder.",
  options: [
    { name: "project-root", required: true },
    { name: "skill", required: true },
    { name: "party" },
    { name: "list-groups", kind: "switch" },
  ],
  run(args) {
    const [root, folder] = [args.required("project-root"), resolve(args.required("skill"))];
    const agents = readInstalledAgents(root);
    const workflow = readPartyWorkflow(root, { name: basename(folder), folder });
    const roster = new Roster(agents ?? {}, workflow);
    const [party_mode, default_party] = [workflow.party_mode || "session", workflow.default_party || ""];
    const groups = roster.groups.map(menuItem);
    if (args.has("list-groups")) return { json: { party_mode, default_party, groups } };

    const requested = args.value("party");
    if (requested) {
      const group = roster.group(requested);
      if (!group) return { json: { error: "unknown_group", requested, available: groups } };
      return { json: { ...describeGroup(roster, group), party_mode } };
    }

    const group = roster.group(default_party);
    if (default_party && !group) notice(`No group has the id "${default_party}" that default_party names.`);
    const party = group
      ? describeGroup(roster, group)
      : { active: "installed", members: roster.agents(), memory_enabled: Boolean(workflow.party_memory ?? true) };
    return { json: { party_mode, groups, installed_agents_resolved: agents !== undefined, ...party } };
  },
};

function menuItem({ id, name, members }: PartyGroup): object {
  return { id, name, member_count: members.length, ...!members.length && { open_cast: true } };
}

function describeGroup(roster: Roster, group: PartyGroup): object {
  const { id, name, members, memory, scene } = group;
  return {
    active: id,
    name,
    ...roster.cast(group),
    memory_enabled: memory,
    scene,
    ...!members.length && { open_cast: true },
  };
}
