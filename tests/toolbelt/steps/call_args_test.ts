import assert from "node:assert/strict";
import { assertHas, outputOf, refusalOf, runFile } from "../support.ts";

const list = "printf '[%s]'";

Deno.test("args reach the called command as text, before the caller's own", async () => {
  const commands = {
    list: { options: { loud: "boolean" }, run: list },
    main: {
      options: { text: "text", items: "list" },
      steps: [{ call: "list", args: ["--loud", "{{text}}", "{{items}}"] }],
    },
  };

  const output = await outputOf({ commands }, ["main", "--text", "a $(b) *", "--items=1", "--items=2", "--", "last"]);
  assert.equal(output, "[--loud][a $(b) *][1][2][last]");
});

Deno.test("{{args}} under args picks the call that gets the caller's arguments", async () => {
  const main = { passthrough: "rest", steps: [{ call: "list", args: ["{{args}}"] }, { call: "list" }] };

  assert.equal(await outputOf({ commands: { list, main } }, ["main", "-u", "a b"]), "[-u][a b][]");
});

Deno.test("a dep runs once for each distinct list of args", async () => {
  const deps = [["a"], ["a"], ["a", "b"], ["a b"], []].map((args) => ({ call: "list", args }));

  assert.equal(await outputOf({ commands: { list, main: { deps: [...deps, "list"] } } }, ["main"]), "[a][a][b][a b][]");
});

Deno.test("args that nothing can take are refused at load", async () => {
  const commands = { greet: { steps: [{ print: "Hello" }] }, main: { deps: [{ call: "greet", args: ["a"] }] } };

  assertHas(await refusalOf({ commands }), 'no step of "greet" can take args');
  assertHas(await refusalOf({ steps: [{ run: "echo", args: ["a"] }] }), "args goes only with call");
});

Deno.test("a dry run shows args with secrets masked, and follows the call", async () => {
  const main = {
    options: { token: "secret" },
    vars: { commit: { run: "echo abc" } },
    deps: [{ call: "list", args: ["a b", "{{token}}", "{{vars.commit}}"] }],
  };

  const output = await outputOf({ commands: { list, main } }, ["main", "--token", "it's-hunter2", "--dry-run"]);
  assertHas(output, "dep list -- 'a b'", `$ ${list} 'a b'`, "$(echo abc)");
  assert.ok(!output.includes("hunter2"), output);
});

Deno.test("an error leaves out args that came from a variable, however far they were handed on", async () => {
  const commands = {
    fail: "false",
    middle: { steps: [{ call: "fail" }] },
    private: { steps: [{ call: "middle", args: ["{{env.TOKEN}}"] }] },
    plain: { steps: [{ call: "middle", args: ["--update"] }] },
  };

  const { stderr } = await runFile({ commands }, ["private"], { env: { TOKEN: "hunter2" } });
  assertHas(stderr, "<args>");
  assert.ok(!stderr.includes("hunter2"), stderr);

  assertHas((await runFile({ commands }, ["plain"])).stderr, "false --update");
});
