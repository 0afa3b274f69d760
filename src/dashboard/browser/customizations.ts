import type { Customization, OverriddenField } from "../../customize/mod.ts";
import type { Value } from "../../formats/tree.ts";
import { plural } from "../../formats/words.ts";
import type { CustomizationsAnswer } from "../answers.ts";
import { type Child, el } from "./dom.ts";
import { isExpanded, type Page } from "./page.ts";
import { age, badge, emptyState, findingItem, foldingRow, locationIn } from "./parts.ts";

export const EFFECTS: Customization["effect"][] = ["override", "addition", "unmatched", "broken", "empty"];

export function customizationsView(page: Page, { customizations }: CustomizationsAnswer, root: string): Child {
  const inUse = customizations.filter(({ effect, findings }) => effect !== "empty" || findings.length);
  if (!inUse.length) {
    return emptyState(
      "Nothing is customized yet",
      "Every skill runs on its defaults. `troupe customize SKILL` lists what one offers.",
    );
  }
  const legend = EFFECTS.map((name) => {
    const count = customizations.filter(({ effect }) => effect === name).length;
    const isNoun = name === "override" || name === "addition";
    return count > 0 && el("li.dotted", { "data-tone": name }, isNoun ? plural(count, name) : `${count} ${name}`);
  });
  const headline = plural(inUse.length, "customization");
  const heads = ["Path", "Category", "Effect", "Shadows", "Size", "Changed"].map((name) => el("span", name));
  return [
    el("section.summary", el("h2.headline", headline), el("ul.legend", legend)),
    el(
      "div.files",
      el("div.file-heads", { "aria-hidden": "true" }, heads),
      customizations.map((entry) => fileRow(page, entry, root)),
    ),
  ];
}

export function fileRow(page: Page, entry: Customization, root: string): Child {
  const { path, category, scope, effect, shadows, size, modified, changes, findings } = entry;
  const head = [
    el("span.path", path, findings.length > 0 && [" ", badge(plural(findings.length, "mistake"), "warning")]),
    el("span.category", category, scope === "user" && el("span.quiet", " · personal")),
    el("span.effect", badge(effect, effect)),
    el("span.shadows.path.quiet", shadows),
    el("span.size.quiet", size !== null && (size < 1000 ? `${size} B` : `${(size / 1000).toFixed(1)} kB`)),
    el("span.age.quiet", modified && age(modified)),
  ];
  const body = (): Child =>
    el(
      "div.details",
      findings.length > 0 && el("ul", findings.map((finding) => findingItem(finding, root))),
      changes.map((change) => changeRow(change, root)),
      !changes.length && !findings.length && el("p.quiet", explainNoChanges(entry)),
    );
  return el("section.file", { "data-key": path }, foldingRow(page, path, isExpanded(page, path), head, body));
}

export function explainNoChanges({ effect, shadows }: Customization): string {
  if (effect === "empty") return "This file sets nothing.";
  return shadows
    ? `This whole file stands in for ${shadows}.`
    : "This file holds no settings. An override can name it.";
}

export function changeRow({ action, key, value, line, default: old }: OverriddenField, root: string): Child {
  const side = (name: string, title: Child, shown?: Value, instead?: string): Child =>
    el(
      `div.${name}`,
      el("h4", title),
      shown === undefined ? el("p.quiet", instead) : el("div.value", valueView(shown)),
    );
  const source = old && el("span.path", locationIn(root, old.file, old.line));
  return el(
    "div.change",
    el("p.key", el("span.path", key), " ", el("span.quiet", `line ${line}`)),
    side("yours", "Yours", action === "remove" ? undefined : value, "Removed."),
    side("default", ["Default ", source], old?.value, "None: this is added."),
  );
}

export function valueView(value: Value): Child {
  if (typeof value !== "object") return value === "" ? el("span.quiet", '""') : el("bdi", String(value));
  // TOML's `inf` and `nan` arrive as null.
  if (value === null) return "not a finite number";
  if (!Object.keys(value).length) return el("span.quiet", JSON.stringify(value));
  if (Array.isArray(value)) return el("ol", value.map((item) => el("li", valueView(item))));
  return el("dl", Object.entries(value).map(([key, item]) => [el("dt", key), el("dd", valueView(item))]));
}
