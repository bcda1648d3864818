// Marking functions for V8 to compile ahead must not change what the code does.
import assert from "node:assert/strict";
import { markEager } from "../../scripts/build/eager.ts";

const EVERY_OFFSET = { has: () => true } as unknown as Set<number>;

const load = (code: string) => import(`data:text/javascript,${encodeURIComponent(code)}`);

const PROGRAMS: Record<string, [code: string, expected: unknown]> = {
  "a declaration that is used before it stands": ["var r=f();function f(){return g();function g(){return 1}}", 1],
  "one that assigns to its own name": ["function f(){f=()=>2;return 1}var r=[f(),f()];", [1, 2]],
  "names": ["function f(){}const g=()=>{},o={h:function(){}};var r=[f.name,g.name,o.h.name];", ["f", "g", "h"]],
  "generators and async functions": ["async function*f(){yield 1}var r=(await f().next()).value;", 1],
  "methods and accessors": ["class A{#p(){return 1}get v(){return this.#p()}}var r={m(){return new A().v}}.m();", 1],
  "a declaration in a block": ["var r;{r=f();function f(){return 1}}r=[r,typeof f];", [1, "undefined"]],
  "a directive": ['function f(){"use strict";return g();function g(){return typeof this}}var r=f();', "undefined"],
  "shorthands and defaults": ["function f({a=()=>1}={}){return{a}}var r=f().a();", 1],
  "templates and arrows in arrows": ["var r=(a=>b=>`${(()=>a)()}é${b}`)(1)(2);", "1é2"],
};

for (const [name, [code, expected]] of Object.entries(PROGRAMS)) {
  Deno.test(`eager functions keep their meaning: ${name}`, async () => {
    const marked = markEager(`${code}export{r};`, EVERY_OFFSET);

    assert.deepEqual((await load(marked)).r, expected, marked);
  });
}

Deno.test("only the functions that were called are marked", () => {
  const called = "function a(){return()=>1}";
  const marked = markEager(`let x;${called}function b(){}`, new Set([`let x;${called}`.length]));

  assert.equal(marked, "var a=(function (){return()=>1});let x;function b(){}");
});
