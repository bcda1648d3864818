export { readTemplateFiles } from "./files/template_files.ts"; // TEMP
