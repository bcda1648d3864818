import { inspect } from "./runtime.ts";

/** The text of anything that can be thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && error.message === "") return error.errors.map(messageOf).join("\n");
  if (error instanceof Error) return error.message;

  return typeof error === "object" ? inspect(error) : String(error);
}

/** Why a system call failed, without the call and the path that the runtime adds. */
export function systemReason(error: unknown): string {
  return messageOf(error).replace(/ \(os error \d+\).*/s, "").replace(/^Failed to spawn.*?: /, "");
}
