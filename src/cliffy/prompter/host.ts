import { command, type Host, run } from "@toolbelt/belt";

const UNSET_VALUES = ["", "0", "false"];

/** The library's streams, terminal and clock, which it hands out only in a handler's context. */
export function currentHost(): Promise<Host> {
  const returnHost = command({ name: "host", run: (_values, { host }) => host });

  return run(returnHost, { args: [] }) as Promise<Host>;
}

/** Whether a variable such as `CI` is switched on. */
export function isEnvSet(host: Host, name: string): boolean {
  const value = host.env(name) ?? "";

  return !UNSET_VALUES.includes(value.toLowerCase());
}

/** Why the run is non-interactive, by the library's rules, or nothing if the user can be asked. */
export async function nonInteractiveReason(host: Host): Promise<string | undefined> {
  if (!host.stdin.isTerminal() && !host.stderr.isTerminal()) return "there is no terminal";
  if (isEnvSet(host, "CI")) return "CI is set";

  const tty = await host.tty();
  return tty?.hasKeyboard() ? undefined : "the terminal cannot be opened";
}
