// The imports are static so that `deno test` type-checks these programs. sessions/api.yaml has what they print.
import assert from "node:assert/strict";
import * as cli from "@toolbelt/belt/cli";
import { tour } from "./v0.1.0/api/main.ts";
import { gallery } from "./v0.1.0/examples/gallery.ts";
import { greet } from "./v0.1.0/examples/greet.ts";
import { paint } from "./v0.1.0/examples/paint.ts";
import "./v0.1.0/examples/setup.ts";
import { todo } from "./v0.1.0/examples/todo.ts";
import "./types.ts";
import shop from "./v0.1.0/files/code/toolbelt.ts";

Deno.test("the release's programs load, and importing the command's entry runs nothing", () => {
  const names = [tour, gallery, greet, paint, todo, shop].map(({ definition }) => definition.name);

  assert.deepEqual(names, ["tour", "gallery", "greet", "paint", "todo", "shop"]);
  assert.equal(typeof cli, "object");
});
