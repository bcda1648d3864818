import type { Scalar } from "../../files/formats/document.ts";
import { dirname, resolvePath } from "../../files/paths.ts";
import type { SourceLocation } from "../../files/source.ts";
import { compileTemplate } from "../template/compile.ts";
import type { Scope } from "../template/scope.ts";
import { flatten, type Template } from "../template/template.ts";

/** A file or folder that the toolbelt names, relative to the file that names it. */
export interface Asset {
  readonly path: Template;
  /** Undefined for steps written in code, whose assets are in the folder where steps run. */
  readonly base?: string;
  readonly at: SourceLocation;
}

/** An asset that holds placeholders. It is not read until a step needs it. */
export interface TemplateAsset {
  readonly type: "file" | "folder";
  readonly from: Asset;
  /** The names that its placeholders may use. */
  readonly scope: Scope;
  /** Globs of the files in a folder whose braces are left alone. */
  readonly verbatim?: readonly string[];
}

export function compileAsset(node: Scalar, scope: Scope): Asset {
  const file = node.source.path;

  return { path: compileTemplate(node, scope), base: file ? dirname(file) : undefined, at: node };
}

/** Where an asset is, if no value decides that. */
export function fixedPath({ path, base = "." }: Asset): string | undefined {
  const parts = flatten(path);
  const isFixed = parts.every((part) => typeof part === "string");

  return isFixed ? resolvePath(base, parts.join("")) : undefined;
}
