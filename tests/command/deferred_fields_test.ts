import assert from "node:assert/strict";
import { option, type Spec } from "../../mod.ts";
import type { Request } from "../../src/command/calls/answer_memory.ts";
import { findDeferred } from "../../src/command/calls/deferred_fields.ts";

/** The options of a called command that wait for an earlier step, where `file` must and `first` has some settings. */
function deferredAfter(settings: Partial<Spec>): string[] {
  const fields = [
    { name: "before", spec: option.text().spec },
    { name: "first", spec: { ...option.text().spec, ...settings } },
    { name: "file", spec: option.path({ mustExist: true }).spec },
  ];
  const request = { plan: { fields, settings: {}, sources: [] }, invocation: { node: { fields, definition: {} } } };
  const outlook = { followsWork: true, unknownFields: [], awaitsDotenv: false };

  return [...findDeferred(request as unknown as Request, outlook, false)].sort();
}

Deno.test("an option that may jump waits with those that it could jump to, whether by a route or a hook", () => {
  assert.deepEqual(deferredAfter({}), ["file"]);

  const jump = () => ({ goto: "file" });
  for (const settings of [{ next: "file" }, { routes: { a: "file" } }, { onEnter: jump }, { onLeave: jump }]) {
    assert.deepEqual(deferredAfter(settings), ["file", "first"]);
  }
});
