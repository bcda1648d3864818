import assert from "node:assert/strict";
import type { Session } from "../../src/testing/mod.ts";

/** Compares the whole screen. */
export function shows(session: Session, ...lines: string[]): void {
  assert.equal(session.screen(), lines.join("\n"));
}

/** The lines between the question and the foot, without the rail. */
export function body(session: Session): string[] {
  return session.screen().split("\n").filter((line) => line.startsWith("│")).map((line) => line.slice(3));
}

export function foot(session: Session): string {
  return session.screen().split("\n").at(-1)!.slice(3);
}

/** Presses keys, and gives the answer. */
export async function submit(session: Session, ...keys: string[]): Promise<unknown> {
  await session.press(...keys);
  const { value, error } = await session.result();
  assert.ifError(error);
  return value;
}
