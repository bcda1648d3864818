export { readCallSettings as callSettingsIn } from "./invocation/call_settings.ts"; // TEMP
