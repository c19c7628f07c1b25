/** Thrown by a route to answer with an error. */
export class Refusal extends Error {
  constructor(status, message, errors) {
    super(message);
    this.answer = { status, body: { message, ...(errors && { errors }) } };
  }
}

export function found(value) {
  if (!value) throw new Refusal(404, "Not Found");
  return value;
}

export function demand(condition, complaint) {
  if (!condition) throw new Refusal(422, "Unprocessable Entity", [complaint]);
}

/** One page, 30 items unless told and never more than 100, with a link to the next. */
export function paged({ url, query }, all, wrap = (items) => items) {
  const size = Math.min(100, Number(query.per_page ?? 30));
  const page = Number(query.page ?? 1);
  const next = new URL(url);
  next.searchParams.set("page", page + 1);
  const headers = page * size < all.length ? { link: `<${next}>; rel="next"` } : {};
  return { headers, body: wrap(all.slice((page - 1) * size, page * size)) };
}
