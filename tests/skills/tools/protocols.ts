// The three APIs through which the tools talk to a model. Each finds the results of the model's calls in a
// request, the latest last, and words a reply.

const USAGE = { input_tokens: 1, output_tokens: 1 };
const event = (type, data = {}) => `event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`;

/** Anthropic's Messages API, for Claude Code and OpenCode. */
const MESSAGES = {
  path: /\/messages$/,
  // Claude Code sends a skill's text behind the result of the call that loads it.
  results({ messages }) {
    const lastCall = messages.findLastIndex(({ role }) => role === "assistant");
    return lastCall < 0 ? [] : [messages.slice(lastCall + 1).map(({ content }) => content)];
  },
  reply(id, call) {
    const block = call ? { type: "tool_use", id, name: call.name, input: {} } : { type: "text", text: "" };
    const delta = call
      ? { type: "input_json_delta", partial_json: JSON.stringify(call.input) }
      : { type: "text_delta", text: "Done." };
    const message = { id: `m${id}`, type: "message", role: "assistant", model: "scripted", content: [], usage: USAGE };
    return event("message_start", { message }) +
      event("content_block_start", { index: 0, content_block: block }) +
      event("content_block_delta", { index: 0, delta }) +
      event("content_block_stop", { index: 0 }) +
      event("message_delta", { delta: { stop_reason: call ? "tool_use" : "end_turn" }, usage: USAGE }) +
      event("message_stop");
  },
};

/** OpenAI's Responses API, for Codex. */
const RESPONSES = {
  path: /\/responses$/,
  results: ({ input }) => input.filter(({ type }) => type === "function_call_output").map(({ output }) => output),
  reply(id, call) {
    const item = call
      ? { type: "function_call", call_id: id, name: call.name, arguments: JSON.stringify(call.input) }
      : { type: "message", role: "assistant", content: [{ type: "output_text", text: "Done." }] };
    return event("response.created", { response: { id } }) +
      event("response.output_item.done", { item }) +
      event("response.completed", { response: { id, usage: { ...USAGE, total_tokens: 2 } } });
  },
};

/** Google's Gemini API. */
const GEMINI = {
  path: /:streamGenerateContent$/,
  results: ({ contents }) =>
    contents.flatMap(({ parts }) => parts).flatMap(({ functionResponse }) => functionResponse?.response ?? []),
  reply(id, call) {
    const part = call ? { functionCall: { id, name: call.name, args: call.input } } : { text: "Done." };
    const candidates = [{ content: { role: "model", parts: [part] }, finishReason: "STOP" }];
    return `data: ${JSON.stringify({ candidates, usageMetadata: { totalTokenCount: 2 } })}\n\n`;
  },
};

export const PROTOCOLS = [MESSAGES, RESPONSES, GEMINI];
