const OPENERS: Record<string, string[]> = {
  darwin: ["open"],
  windows: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Opens a page in the user's browser, if there is one. */
export function openInBrowser(url: string): void {
  const [program, ...args] = OPENERS[Deno.build.os] ?? ["xdg-open"];
  try {
    // Detached, so that Ctrl-C does not reach a browser that this starts.
    new Deno.Command(program, { args: [...args, url], stdin: "null", stdout: "null", stderr: "null", detached: true })
      .spawn().unref();
  } catch {
    // A server or a container has no opener.
  }
}
