import { buildSync } from "esbuild";

// GitHub's parser imports its schemas in a way that only a bundler takes.
const contents = `export * from "@actions/workflow-parser"; export * from "@actions/workflow-parser/actions/action-parser";`;
const [bundle] = buildSync({
  stdin: { contents, resolveDir: "." },
  bundle: true,
  globalName: "parser",
  write: false,
}).outputFiles;
const { NoOperationTraceWriter, parseAction, parseWorkflow } = new Function(`${bundle.text}; return parser;`)();

const errorsOf = (read, content) =>
  read({ name: "file.yml", content }, new NoOperationTraceWriter())
    .context.errors.getErrors()
    .map(({ message }) => message);

export const errorsOfAction = (content) => errorsOf(parseAction, content);
export const errorsOfWorkflow = (content) => errorsOf(parseWorkflow, content);
