import { command, type Host, run } from "@toolbelt/belt";

/** The library's streams, terminal and clock, which it hands out only in a handler's context. */
export function currentHost(): Promise<Host> {
  return run(command({ name: "host", run: (_, { host }) => host }), { args: [] }) as Promise<Host>;
}

export function isSet(host: Host, name: string): boolean {
  return !/^(|0|false)$/i.test(host.env(name) ?? "");
}

/** Why nobody can be asked, by the library's rules, or nothing when a person is there. */
export async function whyNobody(host: Host): Promise<string | undefined> {
  if (!host.stdin.isTerminal() && !host.stderr.isTerminal()) return "there is no terminal";
  if (isSet(host, "CI")) return "CI is set";
  if (!(await host.tty())?.hasKeyboard()) return "the terminal cannot be opened";
}
