// Drives Chromium over its DevTools protocol, so that the tests need no package.

import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { readTextIfPresent } from "../../../src/fs/read.ts";
import { eventually } from "../eventually.ts";
import { served } from "../fixtures.ts";

const PROGRAM = Deno.env.get("CHROMIUM") ?? "chromium";
const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--remote-debugging-port=0",
  // Chromium refuses to start as root with its sandbox on.
  ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
];

/** Runs `body` with a tab in a new browser. An exception or a refusal by the page's policy fails it. */
export async function withTab(body) {
  const profile = Deno.makeTempDirSync({ prefix: "troupe-chromium-" });
  try {
    await using browser = start(profile);
    const [port, path] = await eventually(() => {
      return /^(\d+)\n(.+)/.exec(readTextIfPresent(join(profile, "DevToolsActivePort")).text).slice(1);
    });
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`);
    await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
    const closed = new Promise((resolve) => socket.onclose = resolve);
    try {
      const tab = await new Tab(socket).attach();
      await body(tab);
      assertEquals(tab.faults, []);
    } finally {
      socket.send(JSON.stringify({ id: 0, method: "Browser.close" }));
      await Promise.all([closed, browser.status]);
    }
  } finally {
    await eventually(() => Deno.removeSync(profile, { recursive: true }));
  }
}

/** A scenario with the dashboard open in a tab. */
export function browsed(name, files, body) {
  served(name, files, (box, dashboard) =>
    withTab(async (tab) => {
      await tab.open(dashboard.url, '.link[data-tone="done"]');
      await body(box, tab, dashboard);
    }));
}

function start(profile) {
  const args = [...FLAGS, `--user-data-dir=${profile}`];
  try {
    return new Deno.Command(PROGRAM, { args, stdin: "null", stdout: "null", stderr: "null" }).spawn();
  } catch (cause) {
    throw new Error(`Cannot start ${PROGRAM}: install Chromium, or name it in CHROMIUM`, { cause });
  }
}

class Tab {
  faults = [];
  /** The address of each request that the page has made. */
  requests = [];
  #replies = new Map();
  #session;

  constructor(readonly socket) {
    socket.onmessage = ({ data }) => {
      const { id, method, params, ...reply } = JSON.parse(data);
      this.#replies.get(id)?.(reply);
      if (method === "Runtime.exceptionThrown") this.faults.push(params.exceptionDetails.exception?.description);
      if (method === "Log.entryAdded" && params.entry.source === "security") this.faults.push(params.entry.text);
      if (method === "Network.requestWillBeSent") this.requests.push(params.request.url);
    };
  }

  async attach() {
    const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
    this.#session = (await this.send("Target.attachToTarget", { targetId, flatten: true })).sessionId;
    for (const domain of ["Runtime", "Log", "Network"]) await this.send(`${domain}.enable`);
    await this.screen();
    return this;
  }

  async send(method, params = {}) {
    const id = this.#replies.size + 1;
    this.socket.send(JSON.stringify({ id, method, params, sessionId: this.#session }));
    const { result, error } = await new Promise((resolve) => this.#replies.set(id, resolve));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  async screen({ width = 1280, height = 800, scale = 1, scheme = "light" } = {}) {
    await this.send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: scale, mobile: false });
    await this.send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: scheme }] });
  }

  /** Goes to an address, and waits for an element. */
  async open(url, selector) {
    await this.send("Page.navigate", { url });
    await this.becomes(`!!document.querySelector(${JSON.stringify(selector)})`, true);
  }

  async reload() {
    await this.value("globalThis.stale = true");
    await this.send("Page.reload");
    await this.becomes("'stale' in globalThis", false);
  }

  async value(expression) {
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", { expression, returnByValue: true });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  becomes(expression, expected) {
    return eventually(async () => assertEquals(await this.value(expression), expected));
  }

  /** Waits until the elements that match hold these texts. */
  shows(selector, ...texts) {
    return this.becomes(`[...document.querySelectorAll(${JSON.stringify(selector)})].map((e) => e.textContent)`, texts);
  }

  async click(selector) {
    const { x, y } = await this.value(`{
      const element = document.querySelector(${JSON.stringify(selector)});
      element.scrollIntoView({ block: "center" });
      const { x, y, width, height } = element.getBoundingClientRect();
      ({ x: x + width / 2, y: y + height / 2 });
    }`);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
    }
  }

  /** Presses keys: characters, `Enter`, `Escape`, `Tab` or `ArrowDown`. */
  async press(...keys) {
    for (const key of keys) {
      const windowsVirtualKeyCode = { Enter: 13, Escape: 27, Tab: 9, ArrowDown: 40 }[key];
      const text = key === "Enter" ? "\r" : windowsVirtualKeyCode ? undefined : key;
      await this.send("Input.dispatchKeyEvent", { type: "keyDown", key, text, windowsVirtualKeyCode });
      await this.send("Input.dispatchKeyEvent", { type: "keyUp", key, windowsVirtualKeyCode });
    }
  }

  async screenshot(file) {
    Deno.writeFileSync(file, Uint8Array.fromBase64((await this.send("Page.captureScreenshot")).data));
  }
}
