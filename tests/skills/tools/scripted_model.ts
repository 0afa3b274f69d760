import { PROTOCOLS } from "./protocols.ts";

/**
 * A model on 127.0.0.1 that follows a script. `script` is a generator function, which starts anew for each conversation.
 * It is given the text of the first request, yields tool calls as `{ name, input }`, and gets back the text that the
 * tool shows the model for each. The conversation ends when it returns.
 */
export class ScriptedModel {
  /** How many scripts ran to their end. */
  finished = 0;
  /** What a script threw, such as a failed assertion. */
  failure;
  #server;
  #conversation;

  constructor(private readonly script) {
    this.#server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => this.#answer(request));
  }

  get url() {
    return `http://127.0.0.1:${this.#server.addr.port}`;
  }

  [Symbol.asyncDispose]() {
    return this.#server.shutdown();
  }

  async #answer(request) {
    const protocol = PROTOCOLS.find(({ path }) => path.test(new URL(request.url).pathname));
    if (!protocol || request.method !== "POST") return new Response(null, { status: 404 });
    const body = await request.json();
    // A request without tools is a side job, such as naming the conversation.
    const call = body.tools?.length ? this.#nextCall(body, protocol.results(body)) : undefined;
    const id = `call_${crypto.randomUUID().slice(0, 8)}`;
    return new Response(protocol.reply(id, call), { headers: { "content-type": "text/event-stream" } });
  }

  #nextCall(body, results) {
    if (!results.length) this.#conversation = this.script(textOf(body));
    try {
      const { done, value } = this.#conversation.next(textOf(results.at(-1)));
      if (!done) return value;
      this.finished++;
    } catch (error) {
      this.failure ??= error;
    }
  }
}

/** Every string in a JSON value. */
function textOf(value) {
  if (typeof value === "string") return value;
  return Object.values(value ?? {}).map(textOf).filter(Boolean).join("\n");
}
