/** Why the Agent Skills specification refuses a name, if it does. */
export function nameProblem(name: string): string | undefined {
  const normal = name.normalize("NFKC");
  if ([...normal].length > 64) return "is over 64 characters";
  if (normal !== normal.toLowerCase()) return "has capital letters";
  if (/[^\p{L}\p{N}-]/u.test(normal)) return "holds something other than letters, digits and hyphens";
  if (/^$|^-|-$|--/.test(normal)) return "has an empty word";
}

/** A name that suits both the specification and an install, as near to `text` as may be. */
export function suggestName(text: string): string {
  const words = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(/[a-z\d]+/g) ?? ["my-skill"];
  return words.join("-").slice(0, 64).replace(/-$/, "");
}

/** A title for a skill: "Release Manager" for `acme-agent-release-manager` in the module `acme`. */
export function titleFrom(name: string, module?: string): string {
  const words = name.replace(/^(?:.*-)?agent-(?=.)/, "").split("-").filter(Boolean);
  if (words.length > 1 && (words[0] === module || words[0] === "bmad")) words.shift();
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join(" ");
}

const TRIGGER =
  /\buse[ds]?\s+(?:(?:it|this|this skill|only)\s+)*(?:if|for|to|before|after|during|at|on|any ?time)\b|\bwhen(?:ever)?\b|\btrigger/i;
/** Letters and common words of other languages. */
const NOT_ENGLISH = /(?:(?![a-z])\p{L}){3}|\b(?:quando|cuando|quand|lorsque|wenn|wanneer|della|und|para|pour|che)\b/iu;

/** Whether a description says when to use the skill. One in another language is taken to. */
export function hasTrigger(description: string): boolean {
  return TRIGGER.test(description) || NOT_ENGLISH.test(description);
}

/** The part of a description that says what the skill does. */
export function withoutTrigger(description: string): string {
  return description.replace(/\s+/g, " ").replace(/(?<=.) Use (?:when|if)\b.*/, "");
}
