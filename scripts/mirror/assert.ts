import strict from "node:assert/strict";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export const assert = (value: unknown, message?: string): void => strict.ok(value, message);
export const assertFalse = (value: unknown, message?: string): void => strict.ok(!value, message);
export const assertEquals = strict.deepEqual;
export const assertNotEquals = strict.notDeepEqual;
export const assertMatch = strict.match;
export const assertNotMatch = strict.doesNotMatch;

export function assertStringIncludes(text: string, part: string, message?: string): void {
  strict.ok(text.includes(part), message ?? `Expected ${JSON.stringify(part)} in:\n${text}`);
}

export function assertThrows<E extends Error>(action: () => unknown, type?: ErrorClass<E>, part?: string): E {
  try {
    action();
  } catch (error) {
    return checked(error, type, part);
  }
  strict.fail("Expected the function to throw");
}

export function assertRejects<E extends Error>(
  action: () => Promise<unknown>,
  type?: ErrorClass<E>,
  part?: string,
): Promise<E> {
  return action().then(() => strict.fail("Expected the promise to reject"), (error) => checked(error, type, part));
}

function checked<E extends Error>(error: unknown, type?: ErrorClass<E>, part = ""): E {
  strict.ok(error instanceof (type ?? Error), `Unexpected error: ${error}`);
  assertStringIncludes((error as E).message, part);
  return error as E;
}
