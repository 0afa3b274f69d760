// A worker that serves git repositories over HTTP on the loopback address.

let server;

self.onmessage = async ({ data }) => {
  if (data === "stop") return self.postMessage(await server.shutdown());
  const onListen = ({ port }) => self.postMessage(port);
  server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen }, (request) => respond(request, data));
};

async function respond(request, { root, login, dumb }) {
  const { pathname, search } = new URL(request.url);
  const given = atob(request.headers.get("authorization")?.replace("Basic ", "") ?? "");
  if (login && given !== login) {
    // As careless servers do, it repeats what it was sent.
    return new Response(`Unknown: ${given}`, { status: 401, headers: { "www-authenticate": 'Basic realm="git"' } });
  }
  if (dumb) return await Deno.readFile(root + pathname).then((bytes) => new Response(bytes), () => notFound());

  const backend = new Deno.Command("git", {
    args: ["http-backend"],
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
    env: {
      GIT_PROJECT_ROOT: root,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: request.headers.get("git-protocol") ?? "",
      REQUEST_METHOD: request.method,
      PATH_INFO: pathname,
      QUERY_STRING: search.slice(1),
      CONTENT_TYPE: request.headers.get("content-type") ?? "",
      HTTP_CONTENT_ENCODING: request.headers.get("content-encoding") ?? "",
    },
  }).spawn();
  await (request.body?.pipeTo(backend.stdin) ?? backend.stdin.close());
  const { stdout } = await backend.output();
  const [head] = new TextDecoder("latin1").decode(stdout).split("\r\n\r\n");
  if (head.includes("Status: 404")) return notFound();
  return new Response(stdout.subarray(head.length + 4), {
    headers: head.split("\r\n").map((line) => line.split(": ")),
  });
}

function notFound() {
  return new Response(null, { status: 404 });
}
