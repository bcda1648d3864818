export { runConcurrently } from "./stopping/concurrency.ts"; // TEMP
