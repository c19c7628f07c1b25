/** `npm run demo`: prints the review and the check that the App posts for the sample pull request. */
import colors from "picocolors";
import { reviewSample } from "./sample-run.js";

function show(title, text) {
  console.log(`\n${colors.bold(`── ${title} `.padEnd(80, "─"))}\n\n${text.trim()}`);
}

const DIFF_COLORS = { "+": colors.green, "-": colors.red, "@": colors.dim };
const paint = (line) => DIFF_COLORS[line[0]]?.(line) ?? line;

/** GitHub hides the marker too. */
const visible = (body) => body.replace(/^<!--.*\n/, "");

const { files, review, comments, check, requests } = await reviewSample(console.log);
show(
  "The pull request",
  files.map(({ filename, patch }) => [filename, ...patch.split("\n").map(paint)].join("\n")).join("\n\n"),
);
show("The review", visible(review.body));
for (const { path, line, body } of comments) show(`Comment on ${path}:${line}`, visible(body));
show(`The check "${check.name}": ${check.conclusion}, ${check.output.title}`, visible(check.output.summary));
show(
  "Its annotations",
  check.annotations.map((it) => `${it.path}:${it.start_line}: ${it.annotation_level}: ${it.message}`).join("\n"),
);
console.log(`\nThat took ${requests} requests to GitHub's API, and no build.`);
