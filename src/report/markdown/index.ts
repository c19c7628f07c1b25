export { renderAddressed, renderReview, renderSiteComment, renderTypeComment } from "./comments.js";
export { clip } from "./escape.js";
export type { Link } from "./layout.js";
export { acceptedLine, headline, renderFailure, renderMarkdown } from "./summary.js";
