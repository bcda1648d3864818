// A stand-in for JSR on the loopback address. It accepts a real `deno publish`, and serves what was published.
// It prints its address, and ends when its stdin does. It checks no token, scope or provenance.
import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";

/** Deno passes over versions younger than its minimum dependency age. */
const CREATED_AT = "2020-01-01T00:00:00Z";

const TAR_BLOCK = 512;
const API_PATH = /^\/api\/scopes\/([\w-]+)\/packages\/([\w-]+)(?:\/versions\/([\w.+-]+))?$/;

const served = new Map<string, Uint8Array | string>();

function toText(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split("\0")[0];
}

/** The files of a tar archive, each by its path with a leading slash. */
function untar(tar: Uint8Array): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let longName: string | undefined;

  for (let offset = 0; tar[offset];) {
    const field = (start: number, length: number) => toText(tar.subarray(offset + start, offset + start + length));
    const size = parseInt(field(124, 12), 8);
    const data = tar.subarray(offset + TAR_BLOCK, offset + TAR_BLOCK + size);

    const isNameOfNext = field(156, 1) === "L";
    if (!isNameOfNext) files.set((longName ?? field(0, 100)).replace(/^\.?\/?/, "/"), data);
    longName = isNameOfNext ? toText(data) : undefined;

    offset += TAR_BLOCK + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }

  return files;
}

async function publish(request: Request, scope: string, name: string, version: string): Promise<Response> {
  const files = untar(gunzipSync(await request.bytes()));
  const configPath = new URL(request.url).searchParams.get("config")!;
  const { exports } = JSON.parse(toText(files.get(configPath)!));
  const base = `/@${scope}/${name}`;

  const manifest: Record<string, unknown> = {};
  for (const [path, data] of files) {
    served.set(`${base}/${version}${path}`, data);
    manifest[path] = { size: data.length, checksum: `sha256-${createHash("sha256").update(data).digest("hex")}` };
  }

  const versions = { [version]: { createdAt: CREATED_AT } };
  served.set(`${base}/${version}_meta.json`, JSON.stringify({ manifest, exports }));
  served.set(`${base}/meta.json`, JSON.stringify({ scope, name, latest: version, versions }));

  return Response.json({ id: crypto.randomUUID(), status: "success", error: null });
}

function answer(request: Request): Response | Promise<Response> {
  const path = decodeURIComponent(new URL(request.url).pathname);
  const missing = Response.json({ code: "notFound", message: path }, { status: 404 });

  const api = API_PATH.exec(path);
  if (!api) return served.has(path) ? new Response(served.get(path) as BodyInit) : missing;

  const [, scope, name, version] = api;
  if (version && request.method === "POST") return publish(request, scope, name, version);

  const exists = !version || served.has(`/@${scope}/${name}/${version}_meta.json`);
  return exists ? Response.json({}) : missing;
}

Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log(`http://127.0.0.1:${port}`) }, answer);

await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit();
