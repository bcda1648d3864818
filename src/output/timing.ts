export { sleep } from "./stopping/timing.ts"; // TEMP
export { withTimeout } from "./stopping/timing.ts"; // TEMP
export { awaitAbort } from "./stopping/pending_signals.ts"; // TEMP
export { awaitLateSignal } from "./stopping/pending_signals.ts"; // TEMP
export { flushSignals } from "./stopping/pending_signals.ts"; // TEMP
