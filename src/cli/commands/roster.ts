import { PERSONA_FIELDS } from "../../authoring/mod.ts";
import { printableLines } from "../../formats/printable.ts";
import type { Value } from "../../formats/tree.ts";
import { displayPath, toPosix } from "../../fs/paths.ts";
import { isFile } from "../../fs/stat.ts";
import { Party, type SeatedGroup } from "../../ideas/party/party.ts";
import type { PartyMember } from "../../ideas/party/roster.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";

const SHOWN_FIELDS = ["persona", "description", ...PERSONA_FIELDS, "capabilities", "model"];

export function run(call: Call): Outcome {
  const party = new Party(call.project());
  const names = call.args;
  const { groups, members } = names.length ? party.cast(names) : party.everyone();
  const blocks = names.length
    ? [...groups.map(groupBlock), ...members.map(memberBlock)]
    : [groupList(groups, party.defaultGroup), memberList(members)];
  return {
    json: {
      ok: true,
      party_mode: party.mode,
      default_party: party.defaultGroup,
      groups: groups.map(groupJson),
      members,
    },
    text: printableLines(blocks.join("\n\n")),
  };
}

function groupJson({ id, name, scene, members, memoryLog }: SeatedGroup): object {
  return { id, name, scene, members: members.map(({ code }) => code), memlog: memoryLog ? toPosix(memoryLog) : null };
}

function groupList(groups: readonly SeatedGroup[], defaultId: string): string {
  const rows = groups.map((
    group,
  ) => [group.id + (group.id === defaultId ? " (default)" : ""), group.name, castOf(group)]);
  return `Groups:\n${columns(rows, "  ")}`;
}

function memberList(members: readonly PartyMember[]): string {
  if (!members.length) return "Members: none.";
  return `Members:\n${columns(members.map((member) => [member.code, label(member)]), "  ")}`;
}

function groupBlock(group: SeatedGroup): string {
  const { id, name, scene, memoryLog } = group;
  const memory = memoryLog ? `${displayPath(memoryLog)}${isFile(memoryLog) ? "" : " (nothing yet)"}` : "off";
  return [`# ${name} (${id})`, `cast: ${castOf(group)}`, scene && `scene: ${scene.trim()}`, `memory: ${memory}`]
    .filter(Boolean).join("\n");
}

function memberBlock(member: PartyMember): string {
  const lines = SHOWN_FIELDS.map((field) => [field, fieldText(member[field] ?? "")]).filter(([, text]) => text);
  return [`## ${label(member)} (${member.code})`, ...lines.map(([field, text]) => `${field}: ${text}`)].join("\n");
}

function castOf({ members }: SeatedGroup): string {
  return members.map(({ name, title, code }) => name || title || code).join(", ") || "made up on the spot";
}

/** Such as `📋 John, Product Manager`. */
function label({ icon, name, title }: PartyMember): string {
  return [icon, [name, title].filter(Boolean).join(", ")].filter(Boolean).join(" ");
}

function fieldText(value: Value): string {
  if (Array.isArray(value)) return value.map(fieldText).join(" ");
  return typeof value === "object" ? JSON.stringify(value) : String(value).trim();
}
