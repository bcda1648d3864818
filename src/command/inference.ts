// What a command takes and gives, as types. mod.ts exports every type in this file.
import type { Values } from "../options/option.ts";
import type { Answers } from "../options/settings.ts";

/** What a call may pass for an option: what the user would give, or what a handler got for it. */
export type CallValue<O> = O extends { readonly types?: { readonly value: infer Value; readonly input: infer Input } }
  ? Value | (Input extends readonly (infer Item)[] ? readonly Item[] : Input)
  : unknown;

/** What a call may pass for a set of options. It may leave any out, since those are found or asked for as usual. */
export type CallValues<O> = O extends { readonly fields: readonly unknown[] } ? Partial<Values<O>>
  : { readonly [Name in keyof O]?: CallValue<O[Name]> };

/**
 * Carries a command's types; it does not exist at run time. The second member lets any command be assigned where
 * another was, as in a list or a `Map`. Its optional key keeps a choice between two commands a union of both.
 */
export type CommandTypes<Result, Takes> =
  | { readonly result: Result; readonly takes: Takes }
  | { readonly result: unknown; readonly isReplaced?: true };

/** The types of a command, or `never` for one that is known only as a `Command`. */
export type TypesOf<C> = Extract<C["types" & keyof C], { readonly result: unknown; readonly takes: unknown }>;

/** What running or calling a command gives. It is `undefined` when help or a dry run takes the handler's place. */
export type CommandResult<C> = C extends unknown
  ? [TypesOf<C>] extends [never] ? unknown : TypesOf<C>["result"] | undefined
  : never;

/** The values that a call may pass to a command. */
export type CommandValues<C> = C extends unknown ? [TypesOf<C>] extends [never] ? Answers
    // The compiler would accept any key for an empty type.
  : [keyof TypesOf<C>["takes"]] extends [never] ? Readonly<Record<string, never>>
  : { [Name in keyof TypesOf<C>["takes"]]: TypesOf<C>["takes"][Name] }
  : never;

/** What a handler's return type says of a run. A subcommand may run in its place, and give anything. */
export type HandlerResult<Returned, Subcommands> = [Subcommands] extends [undefined]
  ? [Awaited<Returned>] extends [void] ? unknown : Awaited<Returned>
  : unknown;
