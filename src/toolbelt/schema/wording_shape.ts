// The `wording` of a file.
import { defaultWording } from "../../core/wording/default_wording.ts";
import type { Wording } from "../../core/wording/types.ts";
import * as s from "./shape.ts";

/** Each entry is described by its English text. */
const WORDING_KEYS: s.Keys = Object.fromEntries(
  Object.entries(defaultWording).map(([key, text]) => [key, [s.text, text]]),
);

export const wording = s.mapped(s.object(WORDING_KEYS), (data) => s.pickKeys(data, WORDING_KEYS) as Wording);
