// What the runtime alone costs: the least that any compiled Deno program can take.
export {};
