/** Says why a value cannot be read. The code that knows the value's source adds that to the message. */
export class InvalidValue extends Error {}
