import type { ActionItem } from "../../sprint/board/action_items.ts";
import { columns } from "../layout.ts";

export function actionTable(items: readonly Omit<ActionItem, "line">[], indent = ""): string {
  return columns(items.map(({ id, status, owner, action }) => [id, status, action + (owner && ` (${owner})`)]), indent);
}
