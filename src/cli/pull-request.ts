import { UsageError } from "./status.js";

export interface PullRequestTarget {
  owner: string;
  repo: string;
  number: number;
  baseUrl: string;
}

const PUBLIC_API = "https://api.github.com";
const SHORT_FORM = /^([\w-]+)\/(?!\.\.?#)([\w.-]+)#([1-9]\d{0,9})$/;
const URL_PATH = /^\/([\w-]+)\/([\w.-]+)\/pull\/([1-9]\d{0,9})(?:\/|$)/;

/** Reads `OWNER/REPO#N` or a pull request's URL. The token goes to `apiUrl` alone, whatever host the URL names. */
export function parsePullRequest(text: string, apiUrl: string | undefined): PullRequestTarget {
  const url = webUrl(text) ?? (text.startsWith("github.com/") ? webUrl(`https://${text}`) : undefined);
  const [, owner, repo, number] = (url ? URL_PATH.exec(url.pathname) : SHORT_FORM.exec(text)) ?? [];
  if (owner === undefined || repo === undefined) {
    throw new UsageError(`\`${text}\` is not a pull request. Write OWNER/REPO#NUMBER, or the pull request's URL.`);
  }
  if (apiUrl && !webUrl(apiUrl)) throw new UsageError("GITHUB_API_URL must be a URL, such as https://HOST/api/v3.");

  const baseUrl = (apiUrl || PUBLIC_API).replace(/\/+$/, "");
  if (url && baseUrl === PUBLIC_API && !/^(www\.)?github\.com$/.test(url.hostname)) {
    throw new UsageError(`For a pull request on ${url.host}, set GITHUB_API_URL, usually to ${url.origin}/api/v3.`);
  }
  return { owner, repo, number: Number(number), baseUrl };
}

function webUrl(text: string): URL | undefined {
  return /^https?:\/\//.test(text) && URL.canParse(text) ? new URL(text) : undefined;
}
