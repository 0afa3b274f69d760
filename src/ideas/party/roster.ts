// Who can come to a party: the installed agents, the members that overrides add, and the saved groups of both.

import { isTable, type Table, type Value } from "../../formats/tree.ts";
import { notice } from "../../system/notices.ts";

export type PartyMember = Table & { code: string; source: "installed" | "custom" };

export interface PartyGroup {
  id: string;
  name: Value;
  /** Codes or names, as written. A group without any is cast on the spot. */
  members: Value[];
  scene?: Value;
  memory: boolean;
}

const AGENT_FIELDS = ["icon", "title", "description", "module", "team"];
const MEMBER_FIELDS = ["name", "icon", "title", "persona", "capabilities", "model"];

export class Roster {
  readonly groups: PartyGroup[];
  readonly #members = new Map<string, PartyMember>();
  readonly #installed = new Set<string>();
  /** Each code, short code and name in lower case, with the code that it stands for. */
  readonly #aliases = new Map<string, string>();

  /** `agents` is the central configuration's table of that name, and `workflow` that of party mode. */
  constructor(agents: Table, workflow: Table) {
    for (const [code, agent] of Object.entries(agents)) {
      if (!isTable(agent)) continue;
      const fields = Object.fromEntries(AGENT_FIELDS.map((field) => [field, agent[field] ?? ""]));
      this.#add({ code, name: agent.name ?? code, ...fields, source: "installed" });
      this.#installed.add(code);
    }
    for (const member of tablesWith("code", workflow, "party_members")) {
      const known = this.find(member.code);
      const code = known?.code ?? String(member.code);
      const fields = Object.entries(member).filter(([field]) => MEMBER_FIELDS.includes(field));
      this.#add({ code, name: code, ...known, ...Object.fromEntries(fields), source: "custom" });
    }
    this.groups = tablesWith("id", workflow, "party_groups").map(({ id, name, members, scene, memory }) => ({
      id: String(id),
      name: name ?? id,
      members: Array.isArray(members) ? members : [],
      scene: scene || undefined,
      memory: Boolean(memory),
    }));
  }

  /** The installed agents, each with what an override says of it. */
  agents(): PartyMember[] {
    return [...this.#members.values()].filter(({ code }) => this.#installed.has(code));
  }

  /** The members that only overrides have. */
  guests(): PartyMember[] {
    return [...this.#members.values()].filter(({ code }) => !this.#installed.has(code));
  }

  /** A member by code, by code without its `bmad-agent-` or `bmad-`, or by name. */
  find(word: Value): PartyMember | undefined {
    const text = String(word);
    return this.#members.get(text) ?? this.#members.get(this.#aliases.get(text.toLowerCase()) ?? "");
  }

  group(id: Value): PartyGroup | undefined {
    return this.groups.find((group) => group.id === id);
  }

  /** A group's members, and the words in its list that name nobody. */
  cast({ members }: PartyGroup): { members: PartyMember[]; unresolved: Value[] } {
    return {
      members: members.flatMap((word) => this.find(word) ?? []),
      unresolved: members.filter((word) => !this.find(word)),
    };
  }

  #add(member: PartyMember): void {
    const { code, name } = member;
    this.#members.set(code, member);
    for (const alias of [code, code.replace(/^bmad-(?:agent-)?/, ""), String(name)]) {
      if (alias) this.#aliases.set(alias.toLowerCase(), code);
    }
  }
}

/** The items of one of the workflow's lists that are tables with `key`. */
function tablesWith(key: string, workflow: Table, list: string): Table[] {
  const items = workflow[list] ?? [];
  const tables = Array.isArray(items) ? items.filter(isTable).filter((item) => item[key]) : [];
  if (!Array.isArray(items) || tables.length < items.length) {
    notice(`An item of ${list} is left out, since it is not a table with "${key}".`);
  }
  return tables;
}
