import { command, type Host } from "../../mod.ts";
import { play, type StartOptions } from "../../src/testing/mod.ts";

/** The test kit's host, in a non-interactive run and some members replaced. Pass it to `run`. */
export async function hostWith(members: Partial<Host>, options: StartOptions = {}): Promise<Host> {
  const { value } = await play(command({ run: (_, { host }) => host }), { terminal: false, ...options });
  return { ...value as Host, ...members };
}
