/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** A string is always text. Whatever is false, empty or absent is left out. */
export type Child = Node | string | false | null | undefined | readonly Child[];

export interface Props {
  /** Tells an element from its siblings across redraws. */
  "data-key"?: string;
  onclick?: () => void;
  oninput?: (event: Event) => void;
  [attribute: string]: string | ((event: Event) => void) | undefined;
}

/** Creates an element from `tag.class.class`, any props, and its children. */
export function el(selector: string, first?: Props | Child, ...rest: Child[]): HTMLElement {
  const hasProps = first?.constructor === Object;
  const { onclick, oninput, ...attributes } = hasProps ? first as Props : {};
  const [tag, ...classes] = selector.split(".");
  const element = Object.assign(document.createElement(tag), { onclick, oninput });
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") setAttribute(element, name, value);
  }
  for (const node of nodesOf(hasProps ? rest : [first as Child, rest])) element.append(node);
  return element;
}

export function nodesOf(child: Child): Node[] {
  if (!child) return [];
  if (typeof child === "string") return [new Text(child)];
  return child instanceof Node ? [child] : child.flatMap(nodesOf);
}

export function setAttribute(element: HTMLElement, name: string, value: string): void {
  // The content security policy allows a style only through the object model.
  if (name === "style") element.style.cssText = value;
  else element.setAttribute(name, value);
}

/** Makes `parent`'s children match `wanted`. Existing nodes are reused, which keeps focus, selection and scroll. */
export function patch(parent: Node, wanted: readonly Node[]): void {
  const unused = Map.groupBy([...parent.childNodes], identityOf);
  const kept = wanted.map((node) => unused.get(identityOf(node))?.shift());
  // Removed first, since a node that has to move loses the focus.
  for (const node of [...unused.values()].flat()) node.remove();
  let next: Node | null = parent.firstChild;
  wanted.forEach((node, index) => {
    const old = kept[index];
    if (old === next) next = old.nextSibling;
    else parent.insertBefore(old ?? node, next);
    if (old instanceof HTMLElement) patchElement(old, node as HTMLElement);
    else if (old && old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
  });
}

export function identityOf(node: Node): string {
  return node instanceof HTMLElement ? `${node.tagName} ${node.classList[0]} ${node.dataset.key}` : "";
}

export function patchElement(old: HTMLElement, wanted: HTMLElement): void {
  for (const name of old.getAttributeNames()) if (!wanted.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of wanted.attributes) if (old.getAttribute(name) !== value) setAttribute(old, name, value);
  Object.assign(old, { onclick: wanted.onclick, oninput: wanted.oninput });
  const { value } = wanted as HTMLInputElement;
  patch(old, [...wanted.childNodes]);
  // Once it has been used, a control no longer follows its attributes.
  if ((old instanceof HTMLInputElement || old instanceof HTMLSelectElement) && old.value !== value) old.value = value;
}
