/** Runs `work` while a file operation is refused on the matching paths, since modes do not bind root. */
export async function denying(operation, paths, work) {
  const real = Deno[operation];
  Deno[operation] = (path, ...rest) => {
    if (!paths.test(path)) return real(path, ...rest);
    throw new Deno.errors.PermissionDenied(`Permission denied (os error 13): ${operation.toLowerCase()} '${path}'`);
  };
  try {
    return await work();
  } finally {
    Deno[operation] = real;
  }
}

/** Runs `work` as in a read-only sandbox. */
export function readOnly(work) {
  const operations = ["mkdirSync", "writeFileSync", "writeTextFileSync", "removeSync", "renameSync"];
  return operations.reduce((inner, operation) => () => denying(operation, /./, inner), work)();
}
