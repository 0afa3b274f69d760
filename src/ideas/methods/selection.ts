// Narrows a library to the methods that a request asks for.

import { didYouMean } from "../../formats/words.ts";
import { TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { categoriesOf, findMethod, inCategories, type Method, methodName } from "./library.ts";

export interface MethodLibrary {
  /** The CSV file. */
  path: string;
  methods: Method[];
}

export interface MethodFilter {
  categories: readonly string[];
  names: readonly string[];
  excluded: readonly string[];
}

/** The methods that pass every part of the filter. Named ones come in the order of their names. */
export function selectMethods(library: MethodLibrary, { categories, names, excluded }: MethodFilter): Method[] {
  for (const category of categories) requireCategory(library, category);
  const unknown = excluded.filter((name) => !findMethod(library.methods, name));
  if (unknown.length) notice(`The library has no method to exclude by the name "${unknown.join('" or "')}".`);

  const named = names.length ? [...new Set(names.map((name) => requireMethod(library, name)))] : library.methods;
  const unwanted = new Set(excluded.map((name) => findMethod(library.methods, name)));
  return inCategories(named, categories).filter((method) => !unwanted.has(method));
}

function requireCategory({ path, methods }: MethodLibrary, category: string): void {
  if (inCategories(methods, [category]).length) return;
  const names = categoriesOf(methods).map(({ name }) => name);
  const hint = didYouMean(category, names) ?? `Choose from: ${names.join(", ")}.`;
  throw new TroupeError(`Cannot pick from "${category}": there is no such category`, { file: path, hint });
}

function requireMethod({ path, methods }: MethodLibrary, name: string): Method {
  const method = findMethod(methods, name);
  if (method) return method;
  const hint = didYouMean(name, methods.map(methodName)) ?? "--list shows their names.";
  throw new TroupeError(`Cannot pick "${name}": there is no such method`, { file: path, hint });
}
