/**
 * Draws docs/review.png: what the App posts for the sample pull request, rendered locally in GitHub's style.
 * It needs Chromium, on PATH or named by CHROMIUM, and three packages that nothing else does:
 *
 *     npm install --no-save github-markdown-css@5 mermaid@11 playwright-core@1
 *     npm run build && node demo/picture.js [--summary] [FILE]
 */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { marked } from "marked";
import { chromium } from "playwright-core";
import { reviewSample } from "./sample-run.js";

const { values, positionals } = parseArgs({ options: { summary: { type: "boolean" } }, allowPositionals: true });
const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

const STYLE = `
  body { margin: 0; padding: 16px; width: 880px; font: 14px "Noto Sans", Helvetica, sans-serif; color: #1f2328 }
  .card { border: 1px solid #d1d9e0; border-radius: 6px; margin-bottom: 12px; overflow: hidden }
  .bar { background: #f6f8fa; padding: 6px 12px; border-bottom: 1px solid #d1d9e0; font-size: 12px }
  .line { font: 12px/20px monospace; white-space: pre; padding: 0 12px; overflow: hidden; text-overflow: ellipsis }
  .added { background: #dafbe1 } .removed { background: #ffebe9 }
  .author { padding: 10px 16px 0; border-top: 1px solid #d1d9e0 }
  .author small { border: 1px solid #d1d9e0; border-radius: 2em; padding: 0 6px; color: #59636e }
  body .markdown-body { padding: 8px 16px 12px; font-size: 14px }
  .markdown-body .mermaid { background: none; text-align: center }
  footer { color: #59636e; font-size: 12px }`;

function diffLines(lines) {
  const kinds = { "+": "added", "-": "removed" };
  return lines.map((line) => `<div class="line ${kinds[line[0]] ?? ""}">${escape(line)}</div>`).join("");
}

/** `anchored` is the line that a suggestion in the body would replace. */
function markdown(body, anchored) {
  const renderer = new marked.Renderer();
  const plain = renderer.code.bind(renderer);
  renderer.code = (token) => {
    if (token.lang === "mermaid") return `<pre class="mermaid">${escape(token.text)}</pre>`;
    if (token.lang !== "suggestion") return plain(token);
    const lines = [`-${anchored}`, ...token.text.split("\n").map((line) => `+${line}`)];
    return `<div class="card"><div class="bar">Suggested change</div>${diffLines(lines)}</div>`;
  };
  return `<div class="markdown-body">${marked.parse(body, { renderer })}</div>`;
}

/** As GitHub does, this shows the diff down to the comment's line. */
function thread({ path, line, body }, files) {
  const shown = [];
  let next = 0;
  for (const text of files.find(({ filename }) => filename === path).patch.split("\n")) {
    if (next > line) break;
    if (text.startsWith("@@")) next = Number(/\+(\d+)/.exec(text)[1]);
    else if (shown.push(text) && !text.startsWith("-")) next++;
  }
  return `<div class="card"><div class="bar"><code>${path}</code></div>${diffLines(shown.slice(-3))}
    <div class="author"><b>sealwatch</b> <small>bot</small></div>${markdown(body, shown.at(-1).slice(1))}</div>`;
}

const { files, comments, check } = await reviewSample();
const content = values.summary
  ? `<div class="card"><div class="bar"><b>sealwatch</b>: ${check.output.title}</div>${markdown(check.output.summary)}</div>`
  : comments.map((comment) => thread(comment, files)).join("");

const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage({ deviceScaleFactor: 1.5 });
  const caption = "Sealwatch's real output, rendered locally in GitHub's style.";
  await page.setContent(`<!doctype html>${content}<footer>${caption}</footer>`);
  await page.addStyleTag({ path: local("../node_modules/github-markdown-css/github-markdown-light.css") });
  await page.addStyleTag({ content: STYLE });
  await page.addScriptTag({ path: local("../node_modules/mermaid/dist/mermaid.min.js") });
  await page.evaluate("mermaid.run()");
  await page.locator("body").screenshot({ path: positionals[0] ?? local("../docs/review.png") });
} finally {
  await browser.close();
}
