import { builtinModule, inspect, isDeno } from "./runtime.ts";

/** The text of anything that can be thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && error.message === "") return error.errors.map(messageOf).join("\n");
  if (error instanceof Error) return error.message;

  return typeof error === "object" ? inspect(error) : String(error);
}

/** The system's words for a code such as `ENOENT`, which Node's message buries among the call's details. */
function describeCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  if (isDeno() || typeof code !== "string") return undefined;

  const known = [...builtinModule("node:util").getSystemErrorMap().values()];
  const [, words] = known.find(([name]) => name === code) ?? [];

  return words?.replace(/^./, (first) => first.toUpperCase());
}

/** Why a system call failed, without the call and the path that the runtime adds. */
export function systemReason(error: unknown): string {
  return describeCode(error) ??
    messageOf(error).replace(/ \(os error \d+\).*/s, "").replace(/^Failed to spawn.*?: /, "");
}
