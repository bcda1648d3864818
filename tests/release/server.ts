type Handler = (path: string) => Response | undefined;

/** Serves a folder on loopback. `intercept` may answer first. Use it with `await using`. */
export function serveFolder(folder: string) {
  const state = { intercept: undefined as Handler | undefined, requests: [] as string[] };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    state.requests.push(pathname);
    return state.intercept?.(pathname) ??
      await Deno.readFile(folder + pathname).then(
        (bytes) => new Response(bytes),
        () => new Response("", { status: 404 }),
      );
  });
  return Object.assign(state, {
    address: `http://127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  });
}

/** Promises `size` bytes, sends a few and hangs up. */
export function cutResponse(size: number): Response {
  return new Response(ReadableStream.from([new Uint8Array(4096)]), { headers: { "content-length": String(size) } });
}
