export type { PrintedLine } from "./screen/transcript.ts"; // TEMP
