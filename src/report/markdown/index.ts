export { renderAddressed, renderReview, renderSiteComment, renderTypeComment } from "./comments.js";
export { clip } from "../printable.js";
export { urlPath } from "./escape.js";
export { quietLine, type Link } from "./layout.js";
export { acceptedLine, backlogNames, headline, renderFailure, renderMarkdown } from "./summary.js";
