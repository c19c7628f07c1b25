import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";

/** GitHub's OpenAPI description. It is there after `npm run openapi`, which CI runs. */
export const DESCRIPTION = fileURLToPath(new URL("../node_modules/.cache/github-openapi.json", import.meta.url));

const { paths, components } = existsSync(DESCRIPTION) ? JSON.parse(readFileSync(DESCRIPTION, "utf8")) : {};

// A path or a query holds only text, so those values are coerced. A body's are not.
const lenient = new Ajv({ strict: false, validateFormats: false, coerceTypes: true });
const exact = new Ajv({ strict: false, validateFormats: false });
const validators = new Map();

function dereference(item) {
  return (
    item.$ref
      ?.split("/")
      .slice(2)
      .reduce((part, name) => part[name], components) ?? item
  );
}

/** The description lets unknown fields pass, as GitHub does, and so would hide a misspelt one. */
function closed(schema) {
  const { properties, items, ...rest } = dereference(schema);
  const fields = properties && Object.entries(properties).map(([name, field]) => [name, closed(field)]);
  return {
    ...rest,
    ...(items && { items: closed(items) }),
    ...(fields && { properties: Object.fromEntries(fields), additionalProperties: false }),
  };
}

function compile(route) {
  const [method, path] = route.split(" ");
  const operation = paths[path]?.[method.toLowerCase()];
  if (!operation) return undefined;
  const parameters = (operation.parameters ?? []).map(dereference);
  const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, schema]));
  const required = parameters.filter((parameter) => parameter.required).map(({ name }) => name);
  const body = operation.requestBody?.content["application/json"].schema;
  return {
    parameters: lenient.compile(closed({ type: "object", properties, required })),
    body: exact.compile(body ? closed(body) : { maxProperties: 0 }),
  };
}

/** How the requests in a stand-in's log break the description. Without it, only those that matched no route. */
export function violations(requests) {
  return requests.flatMap(({ method, path, route = "", parameters, query, body = {} }) => {
    // Where a tarball's redirect leads is not part of the REST API, nor is GraphQL.
    if (/\/codeload\/|\/graphql$/.test(route)) return [];
    if (!paths) return route ? [] : [`${method} ${path} is no route of the stand-in`];
    if (!validators.has(route)) validators.set(route, compile(route));
    const validator = validators.get(route);
    if (!validator) return [`${method} ${path} is no operation`];
    validator.parameters({ ...parameters, ...query });
    validator.body(body);
    const errors = [...(validator.parameters.errors ?? []), ...(validator.body.errors ?? [])];
    return errors.map((error) => `${route}: ${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`);
  });
}
