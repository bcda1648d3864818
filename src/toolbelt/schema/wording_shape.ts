// The `wording` of a file.
import { defaultWording } from "../../core/wording/default_wording.ts";
import type { Wording } from "../../core/wording/types.ts";
import * as s from "./shape.ts";

/** Each entry is described by its English text. */
function createShape(): s.Shape<Wording> {
  const keys: s.Keys = Object.fromEntries(Object.entries(defaultWording).map(([key, text]) => [key, [s.text, text]]));

  return s.mapped(s.object(keys), (data) => s.pickKeys(data, keys) as Wording);
}

/** It has hundreds of keys and few files use it, so it is made only for those. */
export const wording = s.deferred("wording", "a map", createShape);
