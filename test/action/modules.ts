import { parcel, switching } from "../cli/sealwatch.js";

const names = (n) => `<groupId>acme</groupId><artifactId>m${n}</artifactId><version>1</version>`;
const pom = (n) =>
  `<project>${names(n)}${n > 0 ? `<dependencies><dependency>${names(n - 1)}</dependency></dependencies>` : ""}</project>`;

/**
 * Each module depends on the one before it. `Parcel` is in the first, and the last has a switch over it. One outside the
 * chain has another `Parcel`, so only the build files tell which is meant.
 */
export function mavenModules(count: number) {
  return {
    ...Object.fromEntries(Array.from({ length: count }, (_, n) => [`m${n}/pom.xml`, pom(n)])),
    "m0/src/main/java/shop/Parcel.java": parcel(),
    [`m${count - 1}/src/main/java/shop/Postage.java`]: switching("Postage"),
    "other/pom.xml": `<project>${names("-other")}</project>`,
    "other/src/main/java/shop/Parcel.java": parcel("Tube"),
  };
}
