// Applies the `keys` setting of a theme.
import type { Key } from "../../terminal/input/key.ts";
import type { Theme } from "../../terminal/theme/types.ts";

/** Returns the key that the theme makes this one stand for, if any. */
export function findBinding(key: Key, { keys: bindings }: Theme): Key | undefined {
  const name = bindingName(key);

  let target = bindings[name];
  if (name === "alt+ ") target ??= bindings["alt+space"];

  return typeof target === "string" ? parseBindingName(target) : undefined;
}

function bindingName({ name, text }: Key): string {
  if (name !== "char") return name;

  return text === " " ? "space" : text;
}

function parseBindingName(name: string): Key {
  if (name === "space") return { name: "char", text: " " };

  const isCharacter = [...name].length === 1;
  return isCharacter ? { name: "char", text: name } : { name, text: "" };
}
