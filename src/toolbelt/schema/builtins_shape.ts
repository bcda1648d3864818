// The `builtins` of a command: changes to the flags that it has without declaring them.
import { allBuiltins } from "../../command/builtins/mod.ts";
import type { BuiltinSettings } from "../../platform/builtin_flags.ts";
import * as s from "./shape.ts";

const CHANGE_KEYS = {
  long: [s.text, "Another long flag, without the dashes"],
  short: [s.mapped(s.text, (short) => short === "false" ? false : short), "Another short flag, or false for none"],
  hidden: [s.boolean, "Left out of help and completion"],
  description: [s.text, "Another line in help"],
} as const;

const change = s.either(s.boolean, s.mapped(s.object(CHANGE_KEYS), (data) => s.pickKeys(data, CHANGE_KEYS)));

const FLAG_KEYS: s.Keys = Object.fromEntries(
  allBuiltins().map(({ name, flag }) => [name, [change, flag.spec.description]]),
);

export const builtins: s.Shape<BuiltinSettings> = s.mapped(s.object(FLAG_KEYS), (data) => s.pickKeys(data, FLAG_KEYS));
