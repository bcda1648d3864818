import { exec } from "../support/process.ts";

type Handler = (path: string, request: Request) => Response | undefined;

/** Serves a folder on loopback. `intercept` may answer first. Use it with `await using`. */
export function serveFolder(folder: string, tls?: Deno.TlsCertifiedKeyPem) {
  const state = { intercept: undefined as Handler | undefined, requests: [] as string[] };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {}, ...tls }, async (request) => {
    const { pathname } = new URL(request.url);
    state.requests.push(pathname);
    return state.intercept?.(pathname, request) ??
      await Deno.readFile(folder + pathname).then(
        (bytes) => new Response(bytes),
        () => new Response("", { status: 404 }),
      );
  });
  return Object.assign(state, {
    address: `${tls ? "https" : "http"}://127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  });
}

/** Promises `size` bytes, sends a few and hangs up. */
export function cutResponse(size: number): Response {
  return new Response(ReadableStream.from([new Uint8Array(4096)]), { headers: { "content-length": String(size) } });
}

/** Makes a company's own authority in a folder, and a certificate from it for loopback. */
export async function createAuthority(cwd: string) {
  const request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2";
  const { status, stderr } = await exec([
    "sh",
    "-ec",
    `${request} -subj /CN=company -keyout ca.key -out ca.pem
    ${request} -subj /CN=server -keyout server.key -out server.pem -CA ca.pem -CAkey ca.key \
      -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE`,
  ], { cwd });
  if (status !== 0) throw new Error(stderr);

  const read = (name: string) => Deno.readTextFileSync(`${cwd}/${name}`);
  return { file: `${cwd}/ca.pem`, tls: { cert: read("server.pem"), key: read("server.key") } };
}
