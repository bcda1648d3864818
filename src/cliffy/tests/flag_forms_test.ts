import assert from "node:assert/strict";
import { Command } from "@cliffy/command";
import { command, option } from "@toolbelt/belt";
import { toCliffy } from "../mod.ts";

function mount(seen: object[] = []) {
  return toCliffy(command({
    envPrefix: false,
    passthrough: "rest",
    options: {
      color: option.text({ short: "c", implicit: "always", aliases: ["colour"] }),
      only: option.list({ variadic: true, complete: () => Promise.resolve(["lint", "$(x)"]) }),
      jobs: option.integer({ default: 8, complete: () => Promise.reject(new Error("No network")) }),
      serial: option.boolean({ implies: { jobs: 1 } }),
    },
    run: (values, { rest }) => seen.push({ ...values, rest }),
  }));
}

Deno.test("aliases, implicit and implied values and variadic flags reach a mounted command", async () => {
  const seen: object[] = [];
  const program = new Command().noExit().globalOption("--region <name:string>", "Where").command("go", mount(seen));
  await program.parse("go --only a b --serial --region eu --colour ls --region us".split(" "));

  assert.deepEqual(seen, [{
    color: "always",
    only: ["a", "b"],
    jobs: 1,
    serial: true,
    rest: ["ls", "--region", "us"],
  }]);
});

Deno.test("Cliffy's help lists the forms, and its completion calls complete", async () => {
  const mounted = mount();

  assert.match(mounted.getHelp({ colors: false }), /-c, --color, --colour +\[color\]/);
  assert.deepEqual(await mounted.getCompletion("only-value")?.complete(mounted), ["lint"]);
  assert.deepEqual(await mounted.getCompletion("jobs-value")?.complete(mounted), []);
});
