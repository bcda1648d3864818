// How the type of an option's value follows from its settings. mod.ts exports every type in this file.
//
// When several overloads take the same number of arguments, the compiler reports a mistake against each of them. So a
// factory has one signature for its settings, and these types work out what overloads would otherwise select.
import type { Dynamic } from "./settings.ts";

/**
 * An argument that is checked as `Expected`, while its own type is inferred as `Given`. The compiler infers from both
 * branches and then takes the second, so a misspelt key is still an error, and errors name only `Expected`.
 */
export type Checked<Given, Expected> = unknown extends Given ? Given : Expected;

/** What a factory's arguments are inferred as. It admits wrong settings, which {@linkcode Checked} then reports. */
export type GivenSettings<Settings> = [(Settings | object)?];

/** Settings under which an option always has a value. */
export type Certain<T> =
  & { readonly when?: undefined }
  & ({ readonly required: true | string; readonly conflicts?: undefined } | { readonly default: Dynamic<T> });

/** `T` if the settings `Given` are {@linkcode Certain} of a value, and otherwise `T | undefined`. */
export type OptionValue<Given, T, Default = T> = Given extends Certain<Default> ? T
  : Given extends { readonly when?: undefined; readonly default: infer D } ? DefaultedValue<D, T, Default>
  : unknown extends Given ? T
  : T | undefined;

/**
 * Checks the type of a default by itself. Where its type is a type parameter, only this form looks at the constraint. A default of
 * the wrong type still counts as one, so that its error is not followed by others wherever the value is used.
 */
export type DefaultedValue<Given, T, Default> = Given extends Dynamic<Default> ? T
  : unknown extends Given ? T
  : undefined extends (Given extends (...args: never) => infer Made ? Awaited<Made> : Given) ? T | undefined
  : T;

/** The value of an option that has one even when nothing is given: `T`, unless `when` can skip it. */
export type UnlessSkipped<Given, T> = Given extends undefined | (object & { readonly when?: undefined }) ? T
  : unknown extends Given ? T
  : T | undefined;

/** `string` if the settings `Given` may accept a query as the answer, and otherwise nothing. */
export type TypedQuery<Given> = unknown extends Given ? never
  : Given extends { readonly acceptQuery: infer Accepts } ? true extends Accepts ? string : never
  : never;

/**
 * The arguments of an overload that serves only calls which write out the type argument `C`, and so infer no other.
 * Any other call has too few arguments for it, which keeps it out of error messages.
 */
export type IfExplicit<C, Arguments extends unknown[]> = [C] extends [never] ? [never, never, never] : Arguments;
