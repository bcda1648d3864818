export { InvalidValue } from "./parse/invalid_value.ts"; // TEMP
export { asBoolean } from "./parse/boolean.ts"; // TEMP
export { readBoolean } from "./parse/boolean.ts"; // TEMP
export { readNumber } from "./parse/number.ts"; // TEMP
export { readInteger } from "./parse/number.ts"; // TEMP
export { toDecimal as inDecimal } from "./parse/number.ts"; // TEMP
export { fromFileSpelling as inDecimalFor } from "./file_spelling.ts"; // TEMP
export { DATE_PATTERNS } from "./parse/date.ts"; // TEMP
export { daysInMonth } from "./parse/date.ts"; // TEMP
export { localDate } from "./parse/date.ts"; // TEMP
export { readDate } from "./parse/date.ts"; // TEMP
export { readDuration } from "./parse/duration.ts"; // TEMP
export { formatDuration } from "./parse/duration.ts"; // TEMP
