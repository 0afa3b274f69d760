import { type Node, nodeAt, stringAt } from "../formats/tree.ts";
import { titleFrom } from "./names.ts";
import { type SkillSource, textField } from "./skill_source.ts";

/** Stateless first; the others keep a memory. */
export const AGENT_TYPES = ["stateless", "memory", "autonomous"];

/** What every `[agent]` block may hold, whether or not the agent can be customized. */
export const AGENT_FIELDS = ["code", "name", "title", "icon", "description", "agent_type"];

export const PERSONA_FIELDS = ["role", "identity", "communication_style", "principles"];

/** What a module's roster should say about one of its skills. */
export interface AuthoredAgent {
  code: string;
  skill: string;
  /** The fields that the agent itself gives. The roster must agree with them. */
  stated: Record<string, string>;
  /** Every field of a new roster entry. */
  entry: Record<string, string>;
}

/** The `[agent]` block that describes the skill. A builder's untitled one holds settings for the agents that it builds. */
export function agentBlock({ name, customization }: SkillSource): Node | undefined {
  const block = nodeAt(customization, ["agent"]);
  return name.endsWith("-builder") && !nodeAt(block, ["title"]) ? undefined : block;
}

/** The agent that a skill is, if it is one. An older agent has no `[agent]` block, and is known by its name. */
export function agentOf(skill: SkillSource): AuthoredAgent | undefined {
  const { name, customization, frontMatter, files } = skill;
  const block = agentBlock(skill);
  const isWorkflow = name.endsWith("-builder") || files.includes("workflow.md") || nodeAt(customization, ["workflow"]);
  const isOlderAgent = /(?:^|-)agent-/.test(name) && !isWorkflow;
  if (!block && !isOlderAgent) return undefined;
  const code = stringAt(block, "code") || name;
  const stated: Record<string, string> = {};
  for (const key of ["name", "title", "icon", "description"]) {
    // An empty field is left for the owner to fill, who may do so in the roster.
    const value = stringAt(block, key)?.trim();
    if (value) stated[key] = value;
  }
  const description = textField(frontMatter?.fields, "description");
  const entry = { code, name: "", title: titleFrom(name), icon: "", description, ...stated };
  return { code, skill: name, stated, entry };
}

export function agentsAmong(skills: readonly SkillSource[]): AuthoredAgent[] {
  return skills.flatMap((skill) => agentOf(skill) ?? []);
}
