// The variables of a makefile, as far as they can be known without running it.

export interface Variable {
  /** As it is written, with its references. */
  readonly value: string;
  readonly parameter?: Parameter;
}

/** What a `?=` line says. That is how a makefile invites another value. */
export interface Parameter {
  readonly default: string;
  readonly comment?: string;
}

export type Variables = Map<string, Variable>;

/** `$(NAME)` or `${NAME}`. `$$` is matched so that a reference meant for the shell is skipped. */
const PLAIN_REFERENCE = /\$\$|\$[({]([\w.-]+)[)}]/g;
/** The same, and also `$(NAME:.c=.o)`, `$(call NAME,…)` and the one-letter `$N`. */
const ANY_REFERENCE = /\$\$|\$[({](?:call\s+)?([\w.-]+)[)}:,]|\$([A-Za-z])/g;

/** Variables may refer to themselves, or double in size at each level. */
const MAX_EXPANSIONS = 1000;

export function assign(variables: Variables, name: string, operator: string, value: string, comment?: string): void {
  const earlier = variables.get(name);

  if (operator === "?=") {
    // An earlier assignment may stand in a branch that is not taken, so the variable still counts as a parameter.
    const parameter = earlier?.parameter ?? { default: value, comment };
    variables.set(name, { value: earlier?.value ?? value, parameter });
  } else if (operator === "+=" && earlier) {
    variables.set(name, { ...earlier, value: `${earlier.value} ${value}` });
  } else {
    variables.set(name, { ...earlier, value: operator === "!=" ? `$(shell ${value})` : value });
  }
}

/** Fills in plain references. A function, or a variable that is not known, stays as it is written. */
export function expand(text: string, variables: Variables): string {
  let count = 0;

  function expandText(part: string): string {
    return part.replace(PLAIN_REFERENCE, (written, name?: string) => {
      const variable = name && variables.get(name);
      if (!variable || count >= MAX_EXPANSIONS) return written;

      count++;
      return expandText(variable.value);
    });
  }

  return expandText(text);
}

function findReferences(text: string): string[] {
  return Array.from(text.matchAll(ANY_REFERENCE)).flatMap(([, name, letter]) => name ?? letter ?? []);
}

/** The `?=` variables that a text uses, itself or through other variables. */
export function findParameters(text: string, variables: Variables): Map<string, Parameter> {
  const parameters = new Map<string, Parameter>();

  // A set's loop also visits what is added on the way.
  const used = new Set(findReferences(text));
  for (const name of used) {
    const variable = variables.get(name);
    if (!variable) continue;

    if (variable.parameter) parameters.set(name, variable.parameter);
    for (const reference of findReferences(variable.value)) used.add(reference);
  }

  return parameters;
}
