// A small web server on loopback. It writes its process id and port to a file, and removes the file when it stops.
const [port, stateFile] = Deno.args;

const server = Deno.serve({
  hostname: "127.0.0.1",
  port: Number(port),
  onListen(address) {
    // Renamed into place, so that whoever waits for the file never reads half of it.
    Deno.writeTextFileSync(`${stateFile}.new`, `${Deno.pid} ${address.port}\n`);
    Deno.renameSync(`${stateFile}.new`, stateFile);
  },
}, (request) => {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname === "/health") return new Response("ok\n");
  if (pathname === "/") return new Response(`Hello, ${searchParams.get("name") ?? "world"}\n`);
  return new Response("Not found\n", { status: 404 });
});

async function stop(): Promise<void> {
  await server.shutdown();
  Deno.removeSync(stateFile);
  Deno.exit(0);
}

Deno.addSignalListener("SIGTERM", stop);
Deno.addSignalListener("SIGINT", stop);
