// Finds the labelled values on one line, as in `**Size:** 3 | **Depends on:** 1.2`.

/** `needs` names prerequisites, `blocks` names what waits for this work, and `touches` names what it changes. */
export type LabelKind = "needs" | "blocks" | "touches";

export interface LabelledValue {
  kind: LabelKind;
  /** Empty where the value is on the lines below. */
  value: string;
}

const NEEDS =
  "depends?(?:[ _-](?:up)?on)?|dependent on|dependenc(?:y|ies)|deps|pre-?req(?:uisite)?s?|pre-?conditions?|" +
  "requires|needs|blocked[ _-]by|builds on|d[ée]pendances?|d[ée]pend de|pr[ée]-?requis|depend[eê]ncias?|depende de|" +
  "pr[eé]-?r?requisitos?|requisitos previos|dipendenze|dipende da|prerequisiti|abh[äa]ngigkeit(?:en)?|abh[äa]ngig von|" +
  "h[äa]ngt ab von|voraussetzung(?:en)?|afhankelijkheden|zależności|bağımlılıklar|dependensi|prasyarat|phụ thuộc|" +
  "зависимости|зависит от|залежності|(?:前置)?依[赖賴](?:关系|關係|项|于|的 ?epic)?|前置[条條]件|前提(?:条件)?|依存(?:関係)?|" +
  "의존성|선행 ?(?:조건|스토리)|전제 ?조건";
const BLOCKS = "blocks|unblocks|enables|unlocks|required by|needed by|dependents|(?:prerequisite|dependency) for|" +
  "bloque|d[ée]bloque|bloquea|bloqueia|blockiert|блокирует|阻塞|被依[赖賴]";
const TOUCHES = "touches|touched files|files touched";
const KINDS = `(?<blocks>${BLOCKS})|(?<needs>${NEEDS})|(?<touches>${TOUCHES})`;
const QUALIFIER = "(?:(?:story|epic|hard|natural|technical|upstream|cross-epic) )?";
/** A note that makes a label say less than "must come first". */
const SOFT_NOTE = /optional|soft|recommended|none|external/i;

/** Anything but a letter or digit. A class such as `\p{L}` would make these patterns far slower to compile. */
const MARK = String.raw`[^a-z\d\u00c0-\u1fff\u3040-\ud7af]`;
/** What comes before a label: the marks and emoji that start a line, a separator, a full stop, or bold type. */
const BEFORE = String.raw`(?:^${MARK}{0,16}(?:\d{1,3}[.)] [*_]{0,3})?|[|·•.;] {1,3}[*_]{0,3}| \*\*)`;
const LABEL = new RegExp(
  String.raw`${BEFORE}${QUALIFIER}(?:${KINDS})(?<note> ?\([^()]{0,40}\))?[*_]{0,3} ?[:：](?:[*_]{1,3}(?=\s|$)|\*\*)?`,
  "gi",
);
const WHOLE_LABEL = new RegExp(String.raw`^${MARK}{0,16}(?:[\d.]{1,8} )?${QUALIFIER}(?:${KINDS})[*_:： ]{0,6}$`, "i");
/** These need no colon. */
const SENTENCE = new RegExp(`^${MARK}{0,16}(?:this (?:story|epic) )?(?:depends on|blocked by)[*_]{0,3} (.+)`, "i");
/** A separator, or another label in bold. */
const VALUE_END = / [|·•] |\|$|<br ?\/?>|\s\*\*[^*\d]{1,40}(?:[:：]\*\*|\*\*[:：])/;

/** A quick test that every line with a label passes. */
export const MAY_HAVE_LABEL = new RegExp(`${NEEDS}|${BLOCKS}|${TOUCHES}`, "i");

/** The values on a line whose labels are about dependencies. */
export function labelledValues(line: string): LabelledValue[] {
  const labels = [...line.matchAll(LABEL)];
  if (!labels.length) {
    const kind = labelKind(line);
    if (kind) return [{ kind, value: "" }];
    const value = SENTENCE.exec(line)?.[1];
    return value ? [{ kind: "needs", value }] : [];
  }
  return labels.flatMap(({ 0: label, index, groups = {} }, at) => {
    if (SOFT_NOTE.test(groups.note ?? "")) return [];
    const [value] = line.slice(index + label.length, labels[at + 1]?.index).split(VALUE_END, 1);
    return { kind: kindOf(groups), value: value.trim() };
  });
}

/** The kind of a text that is nothing but a label, as a heading or a table's cell may be. */
export function labelKind(text: string): LabelKind | undefined {
  const groups = WHOLE_LABEL.exec(text.trim())?.groups;
  return groups && kindOf(groups);
}

function kindOf({ needs, blocks }: Record<string, string | undefined>): LabelKind {
  if (needs) return "needs";
  return blocks ? "blocks" : "touches";
}
