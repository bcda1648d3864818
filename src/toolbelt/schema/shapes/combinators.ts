// Shapes that are made from other shapes.
import type { Node } from "../../../files/formats/document.ts";
import { type Infer, reportMismatch, type Shape } from "./base.ts";
import { listOf } from "./collections.ts";

/** The first shape that accepts a node reads it. */
export function either<const S extends readonly Shape<unknown>[]>(...shapes: S): Shape<Infer<S[number]>> {
  const alternatives = new Set(shapes.map((shape) => shape.expects));
  const expects = [...alternatives].join(" or ");

  return {
    expects,
    accepts: (node) => shapes.some((shape) => shape.accepts(node)),
    read(node, problems) {
      const accepting = shapes.find((shape) => shape.accepts(node));
      if (accepting) return accepting.read(node, problems) as Infer<S[number]>;

      reportMismatch(node, expects, problems);
      return undefined;
    },
    schema: (definitions) => ({ anyOf: shapes.map((shape) => shape.schema(definitions)) }),
  };
}

/** Narrows what a shape accepts, so that `either` can choose between two shapes of one kind of node. */
export function onlyIf<T>(test: (node: Node) => boolean, shape: Shape<T>): Shape<T> {
  return { ...shape, accepts: (node) => shape.accepts(node) && test(node) };
}

/** Converts what a shape reads. */
export function mapped<T, U>(shape: Shape<T>, convert: (value: T, node: Node) => U): Shape<U> {
  return {
    ...shape,
    read(node, problems) {
      const value = shape.read(node, problems);
      return value === undefined ? undefined : convert(value, node);
    },
  };
}

/** A list, or one item that stands for a list of one. */
export function oneOrMany<T>(item: Shape<T>): Shape<T[]> {
  return either(listOf(item), mapped(item, (value) => [value]));
}

/** A shape that is got when it is used, so it may hold itself. `name` is its key among the JSON Schema's definitions. */
export function deferred<T>(name: string, expects: string, getShape: () => Shape<T>): Shape<T> {
  return {
    expects,
    accepts: (node) => getShape().accepts(node),
    read: (node, problems) => getShape().read(node, problems),
    schema(definitions) {
      if (!definitions[name]) {
        // The name is claimed first, so that the uses inside the shape only refer to it.
        definitions[name] = {};
        definitions[name] = getShape().schema(definitions);
      }

      return { $ref: `#/definitions/${name}` };
    },
  };
}
