import type { Key } from "../../terminal/input/keys.ts";
import type { Theme } from "../../terminal/theme.ts";

function nameOf({ name, text }: Key): string {
  if (name !== "char") return name;
  return text === " " ? "space" : text;
}

function keyNamed(name: string): Key {
  if (name === "space") return { name: "char", text: " " };
  return [...name].length === 1 ? { name: "char", text: name } : { name, text: "" };
}

/** The key that a theme makes this one stand for. */
export function boundKey(key: Key, { keys }: Theme): Key | undefined {
  const name = nameOf(key);
  const target = name === "alt+ " ? keys[name] ?? keys["alt+space"] : keys[name];

  return typeof target === "string" ? keyNamed(target) : undefined;
}
