import { globMatcher } from "../../../files/glob.ts";
import { basename, dirname } from "../../../files/paths.ts";
import type { SourceLocation } from "../../../files/source.ts";
import { hasStrayBytes } from "../../../files/stray_bytes.ts";
import type { Project } from "../project.ts";
import { parseStatement, type Rule, splitComment, splitLines, splitWords, type Statement } from "./lines.ts";
import { assign, expand, type Variables } from "./variables.ts";

/** All that the rules for one name say. */
export interface Target {
  readonly prerequisites: string[];
  /** The same as they are written, with their variables. */
  readonly writtenPrerequisites: string[];
  readonly recipe: string[];
  /** From a `##` comment, which by convention marks a target that is meant for people. */
  help?: string;
  /** From the plain comment above it. */
  comment?: string;
  group?: string;
}

/** `##@ Heading`, as in the makefiles that Kubebuilder writes. */
const HEADING = /^##@\s*(.*)/;
const HELP_COMMENT = /^##(?!#)/;
/** `## name: text`, which may stand anywhere. */
const NAMED_HELP = /^##\s*([^\s:]+?(?::[^\s:]+)*)\s*:\s+(.+)/;
const COMMENT_MARKS = /^#+\s*|\s#+$/g;
const HAS_WORDS = /[\p{L}\d]/u;
const WILDCARD_CALL = /\$\(wildcard\s+([^()$]*)\)/g;

/** Reads a makefile and its includes. Only make can decide a conditional, so every branch is read. */
export class MakefileReader {
  readonly targets: Map<string, Target> = new Map();
  readonly variables: Variables = new Map([["CURDIR", { value: "." }]]);
  /** The text of each `## name: text`, by name. */
  readonly namedHelp: Map<string, string> = new Map();

  readonly #project: Project;
  readonly #seen = new Set<string>();
  /** The comment lines right above the line that is being read. */
  #comments: string[] = [];
  #group: string | undefined;
  /** The targets that a recipe line would belong to. */
  #openTargets: Target[] | undefined;
  #openDefine: { readonly name: string; depth: number } | undefined;

  constructor(project: Project) {
    this.#project = project;
  }

  read(path: string): void {
    if (this.#seen.has(path)) return;
    this.#seen.add(path);

    // make reads bytes, so an old makefile may well have a comment in some code page.
    const source = this.#project.read(path, { keepStrayBytes: true });
    if (!source) return;

    const outerGroup = this.#group;
    for (const { text, offset } of splitLines(source.text)) {
      const at = { source, offset };
      if (hasStrayBytes(text)) this.#project.warnAt(at, "not valid UTF-8, so an imported text may lack a character");

      this.#readLine(text.toWellFormed(), at);
    }

    this.#group = outerGroup;
    this.#openTargets = undefined;
    this.#openDefine = undefined;
  }

  #readLine(text: string, at: SourceLocation): void {
    if (this.#openDefine) return this.#readDefineLine(text, this.#openDefine);

    const recipePrefix = this.variables.get(".RECIPEPREFIX")?.value[0] ?? "\t";
    if (this.#openTargets && text.startsWith(recipePrefix)) {
      for (const target of this.#openTargets) target.recipe.push(text);
      this.#comments = [];
      return;
    }

    const { code, comment } = splitComment(text);
    if (code === "") return this.#readComment(comment);

    const statement = parseStatement(code);
    if (statement.kind !== "conditional") this.#openTargets = undefined;
    this.#readStatement(statement, comment, at);

    // `.PHONY: name` often stands between a rule and its comment.
    const isPhonyLine = statement.kind === "rule" && statement.targets.trim() === ".PHONY";
    if (!isPhonyLine) this.#comments = [];
  }

  #readDefineLine(text: string, define: { readonly name: string; depth: number }): void {
    const [firstWord] = text.trim().split(/[\s#]/, 1);
    if (firstWord === "define") define.depth++;
    if (firstWord === "endef") define.depth--;

    if (define.depth === 0) this.#openDefine = undefined;
    else assign(this.variables, define.name, "+=", text);
  }

  #readComment(comment: string): void {
    const heading = HEADING.exec(comment);
    if (heading) this.#group = heading[1];

    const named = NAMED_HELP.exec(comment);
    if (named) this.namedHelp.set(named[1], named[2]);

    if (comment === "" || heading) this.#comments = [];
    else if (HAS_WORDS.test(comment)) this.#comments.push(comment);
  }

  #readStatement(statement: Statement, comment: string, at: SourceLocation): void {
    switch (statement.kind) {
      case "assignment":
        return assign(this.variables, statement.name, statement.operator, statement.value, commentText([comment]));
      case "define":
        this.#openDefine = { name: statement.name, depth: 1 };
        return;
      case "include":
        return this.#include(statement.files, statement.isOptional, at);
      case "rule":
        return this.#addRule(statement, comment);
      case "targetAssignment": {
        const { name, operator, value } = statement.assignment;
        if (operator === "?=") assign(this.variables, name, operator, value);

        this.#declareTargets(statement.targets, comment);
        return;
      }
    }
  }

  #addRule(rule: Rule, comment: string): void {
    const prerequisites = this.#expandWords(rule.prerequisites);

    this.#openTargets = this.#declareTargets(rule.targets, comment);
    for (const target of this.#openTargets) {
      for (const name of prerequisites) target.prerequisites.push(name);
      target.writtenPrerequisites.push(rule.prerequisites);
      if (rule.recipe !== undefined) target.recipe.push(rule.recipe);
    }

    // The help may also stand on the `.PHONY` line.
    const isPhonyHelp = rule.targets.trim() === ".PHONY" && prerequisites.length === 1 && HELP_COMMENT.test(comment);
    if (isPhonyHelp) this.#comments = [comment];
  }

  #declareTargets(names: string, comment: string): Target[] {
    const helpAbove = this.#comments.filter((line) => HELP_COMMENT.test(line));
    const help = commentText(HELP_COMMENT.test(comment) ? [comment] : helpAbove);

    return this.#expandWords(names).map((name) => {
      const target = this.targets.get(name) ?? { prerequisites: [], writtenPrerequisites: [], recipe: [] };
      target.help ??= help;
      target.comment ??= commentText(this.#comments) ?? commentText([comment]);
      target.group ??= this.#group;

      this.targets.set(name, target);
      return target;
    });
  }

  /** make looks for an included file from the working folder, not from the file that names it. */
  #include(files: string, isOptional: boolean, at: SourceLocation): void {
    const patterns = expand(files, this.variables).replace(WILDCARD_CALL, "$1");
    const mayBeMissing = isOptional || files.includes("wildcard");

    const words = splitWords(patterns);
    if (words.some((word) => word.includes("$"))) {
      this.#project.warnAt(at, "only make can work out these files, so their targets are not imported");
    }

    for (const pattern of words.filter((word) => !word.includes("$"))) {
      const paths = this.#findFiles(this.#project.resolve(pattern));
      if (paths.length === 0 && !mayBeMissing) {
        this.#project.warnAt(at, `${pattern} is not found, so its targets are not imported`);
      }

      this.#comments = [];
      for (const path of paths) this.read(path);
    }
  }

  #findFiles(pattern: string): string[] {
    if (this.#project.hasFile(pattern)) return [pattern];
    if (!basename(pattern).includes("*")) return [];

    const folder = dirname(pattern);
    const names = this.#project.listFiles(folder).filter(globMatcher([basename(pattern)]));

    return names.map((name) => this.#project.resolve(folder, name));
  }

  #expandWords(text: string): string[] {
    return splitWords(expand(text, this.variables));
  }
}

function commentText(lines: readonly string[]): string | undefined {
  return lines.map((line) => line.replace(COMMENT_MARKS, "").trim()).join("\n") || undefined;
}
