/** `src/test`, `src/testFixtures`, `src/integrationTest`, `src/jmh`, or a `test` folder that is no package of main code. */
export function isTestCode(path: string): boolean {
  const sourceSet = /(?:^|\/)src\/([^/]+)\/(?:java|kotlin|scala|groovy|resources)[^/]*\//.exec(path)?.[1];
  if (sourceSet !== undefined) return /^(test|it$|jmh$|integration$)|Test|[-_]test/.test(sourceSet);
  return /(^|\/)(tests?|__tests__|e2e)\/|[._](test|spec)\.\w+$|(^|\/)test_\w+\.py$/.test(path);
}
