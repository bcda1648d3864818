import { DENO } from "../../support/process.ts";
import { run } from "../setup.ts";

export interface Registry extends AsyncDisposable {
  /** The variable that points Deno at it. */
  readonly env: { readonly JSR_URL: string };
}

/** Starts the stand-in, and publishes to it with these arguments of Deno. It is a process, so a benchmark may block. */
export async function publishToStandIn(checkout: string, publishArgs: string[]): Promise<Registry> {
  const args = ["run", "--no-config", "--allow-net=127.0.0.1", `${import.meta.dirname}/server.ts`];
  const server = new Deno.Command(DENO, { args, stdin: "piped", stdout: "piped" }).spawn();

  async function stop(): Promise<void> {
    await server.stdin.close();
    await server.status;
  }

  try {
    const reader = server.stdout.getReader();
    const address = new TextDecoder().decode((await reader.read()).value).trim();
    await reader.cancel();
    // With no address, this would go to the real registry.
    if (!address.startsWith("http://127.0.0.1:")) throw new Error("The stand-in for JSR did not start");

    const env = { JSR_URL: address };
    await run([DENO, ...publishArgs, "--quiet", "--token=none"], { cwd: checkout, env });

    return { env, [Symbol.asyncDispose]: stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
