// A project's party mode as a whole: its roster and settings, and the cast that some names ask for.

import { join } from "node:path";
import { expandFolders, resolveConfigured } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { findSkill } from "../../config/skills.ts";
import { LOG_FILE } from "../../documents/mod.ts";
import type { Table } from "../../formats/tree.ts";
import { didYouMean, slugify } from "../../formats/words.ts";
import { TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { type PartyGroup, type PartyMember, Roster } from "./roster.ts";
import {
  PARTY_SKILL,
  readAgentPersona,
  readInstalledAgents,
  readPartyOverrides,
  readPartyWorkflow,
} from "./settings.ts";

/** The id of the group that every project has. */
const INSTALLED = "installed";
const PARTY_MODES = ["session", "auto", "subagent", "agent-team"];
const DEFAULT_MEMORY_FOLDER = "{output_folder}/party-mode/memories";

export interface SeatedGroup {
  id: string;
  name: string;
  scene: string;
  /** None means that the cast is made up on the spot. */
  members: PartyMember[];
  /** The group's memory log, which may not exist yet. A group that keeps no memory has none. */
  memoryLog?: string;
}

export class Party {
  readonly mode: string;
  readonly defaultGroup: string;
  readonly #project: Project;
  readonly #workflow: Table;
  readonly #roster: Roster;
  readonly #groups: PartyGroup[];

  constructor(project: Project) {
    const skill = findSkill(project, PARTY_SKILL);
    this.#project = project;
    this.#workflow = skill ? readPartyWorkflow(project.root, skill) : readPartyOverrides(project);
    this.#roster = new Roster(readInstalledAgents(project.root) ?? {}, this.#workflow);
    const installed: PartyGroup = {
      id: INSTALLED,
      name: "The installed agents",
      members: this.#roster.agents().map(({ code }) => code),
      memory: Boolean(this.#workflow.party_memory ?? true),
    };
    this.#groups = this.#roster.group(INSTALLED) ? this.#roster.groups : [installed, ...this.#roster.groups];
    this.mode = this.#choice("party_mode", PARTY_MODES, "auto");
    this.defaultGroup = this.#choice("default_party", this.#groups.map(({ id }) => id), INSTALLED);
  }

  /** Every group and every member, without reading the agents' own skills. */
  everyone(): { groups: SeatedGroup[]; members: PartyMember[] } {
    return { groups: this.#groups.map((group) => this.#seat(group)), members: this.#members() };
  }

  /** The groups and members of these names, each member once and with a whole persona. */
  cast(names: readonly string[]): { groups: SeatedGroup[]; members: PartyMember[] } {
    const groups = new Set<PartyGroup>();
    const guests: PartyMember[] = [];
    for (const name of names) {
      const group = this.#findGroup(name);
      if (group) groups.add(group);
      else guests.push(this.#requireMember(name));
    }
    const seated = [...groups].map((group) => this.#seat(group));
    const members = new Set([...seated.flatMap((group) => group.members), ...guests]);
    return {
      groups: seated,
      members: [...members].map((member) => ({ ...readAgentPersona(this.#project, member.code), ...member })),
    };
  }

  #members(): PartyMember[] {
    return [...this.#roster.agents(), ...this.#roster.guests()];
  }

  /** A group by its id, or else by its id or name in any letter case. */
  #findGroup(word: string): PartyGroup | undefined {
    const matches = (text: unknown): boolean => String(text).toLowerCase() === word.toLowerCase();
    return this.#groups.find(({ id }) => id === word) ??
      this.#groups.find(({ id, name }) => matches(id) || matches(name));
  }

  #requireMember(word: string): PartyMember {
    const member = this.#roster.find(word);
    if (member) return member;
    const ids = this.#groups.map(({ id }) => id);
    const known = [...ids, ...this.#members().flatMap(({ code, name }) => [code, String(name)])];
    throw new TroupeError(`Cannot seat "${word}": no group or member has that name`, {
      hint: didYouMean(word, known) ?? `The groups are: ${ids.join(", ")}. \`troupe roster\` lists the members.`,
    });
  }

  #seat(group: PartyGroup): SeatedGroup {
    const { members, unresolved } = this.#roster.cast(group);
    if (unresolved.length) {
      notice(`The group ${group.id} goes without "${unresolved.join('", "')}": no member has that name.`);
    }
    return {
      id: group.id,
      name: String(group.name),
      scene: String(group.scene ?? ""),
      members,
      memoryLog: group.memory ? this.#memoryLog(group.id) : undefined,
    };
  }

  #memoryLog(id: string): string {
    const folder = expandFolders(String(this.#workflow.memory_dir || DEFAULT_MEMORY_FOLDER), this.#project);
    // An id is the user's text, and must not lead out of the folder.
    const name = /^\w[\w.-]*$/.test(id) ? id : slugify(id) || "party";
    return join(resolveConfigured(folder, this.#project), name, LOG_FILE);
  }

  /** The field's value if it is one of the choices, and otherwise the fallback. */
  #choice(field: string, choices: readonly string[], fallback: string): string {
    const value = String(this.#workflow[field] || fallback);
    if (choices.includes(value)) return value;
    notice(`Using ${fallback} for ${field}, since "${value}" is not one of: ${choices.join(", ")}.`);
    return fallback;
  }
}
