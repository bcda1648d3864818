// A script that tests a value, as in `[ -n "{{out}}" ]`, has its own answer to that value being empty.

/** The operands of `[[ … ]]`, `[ … ]`, `test` and `case`. */
const TEST =
  /(?<=^|[\s;&|(!])(?:\[\[\s[^\]\n]*|(?:\[|test)\s[^\];&|\n]*(?:\|[^\];&|\n{}]*\}\}[^\];&|\n]*)*|case\s[^\n]{1,200}?\sin\b)/g;
/** A word that is one placeholder or one shell variable. A test of `{{out}}/lib` says nothing about `out`. */
const OPERAND = /(?<=\s)["']?x?(?:\{\{\s*(?<name>[\w.-]+)[^{}]*\}\}|\$\{?(?<variable>\w+)(?::?-)?\}?)["']?(?=\s|$)/g;
const ASSIGNMENT = /\b(?<variable>\w+)=["']?\{\{\s*(?<name>[\w.-]+)[^{}]*\}\}["']?(?=[\s;]|$)/g;
/** Tells `test` the command from `npm test`. */
const COMMAND_START = /(?:^|[\n;&|(!{]|\b(?:if|elif|while|until|then|else|do))[ \t]*$/;
const MAX_LOOKBEHIND = 40;

/** The names whose placeholders a script tests, directly or through a shell variable. */
export function findTestedNames(script: string): Set<string> {
  const names = new Set<string>();
  if (!script.includes("{{")) return names;

  const variables = new Set<string>();
  for (const { 0: test, index } of script.matchAll(TEST)) {
    if (!COMMAND_START.test(script.slice(Math.max(0, index - MAX_LOOKBEHIND), index))) continue;

    for (const { groups } of test.matchAll(OPERAND)) {
      if (groups!.name) names.add(groups!.name);
      else variables.add(groups!.variable);
    }
  }

  for (const { groups } of script.matchAll(ASSIGNMENT)) {
    if (variables.has(groups!.variable)) names.add(groups!.name);
  }

  return names;
}
