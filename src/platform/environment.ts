import type { Host } from "./host.ts";

/** Whether a variable that works as a switch, such as `CI`, is on. */
export function isSet(host: Host, name: string): boolean {
  return !/^(|0|false)$/i.test(host.env(name) ?? "");
}

/** Whether to work line by line, with no redrawing. */
export function wantsPlain(host: Host): boolean {
  return isSet(host, "ACCESSIBLE") || host.env("TERM") === "dumb";
}
