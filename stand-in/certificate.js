import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

const [SEQUENCE, SET, INTEGER, BITS, OCTETS, OID, TEXT, TIME] = [0x30, 0x31, 0x02, 0x03, 0x04, 0x06, 0x0c, 0x17];
const [VERSION, EXTENSIONS, IP_ADDRESS] = [0xa0, 0xa3, 0x87];

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

/** A new key and its self-signed certificate for 127.0.0.1 (RFC 5280), so that no key is kept in the repository. */
export function createCertificate() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const oid = (hex) => der(OID, Buffer.from(hex, "hex"));
  const [ecdsaWithSha256, commonName, subjectAltName] = ["2a8648ce3d040302", "550403", "551d11"].map(oid);
  const algorithm = der(SEQUENCE, ecdsaWithSha256);
  const name = der(SEQUENCE, der(SET, der(SEQUENCE, commonName, der(TEXT, "stand-in"))));
  const address = der(SEQUENCE, subjectAltName, der(OCTETS, der(SEQUENCE, der(IP_ADDRESS, [127, 0, 0, 1]))));
  const claims = der(
    SEQUENCE,
    der(VERSION, der(INTEGER, [2])),
    der(INTEGER, [1]),
    algorithm,
    name,
    der(SEQUENCE, der(TIME, "200101000000Z"), der(TIME, "491231000000Z")),
    name,
    publicKey.export({ type: "spki", format: "der" }),
    der(EXTENSIONS, der(SEQUENCE, address)),
  );
  const signed = der(SEQUENCE, claims, algorithm, der(BITS, [0], sign("sha256", claims, privateKey)));
  return { key: privateKey.export({ type: "pkcs8", format: "pem" }), cert: new X509Certificate(signed).toString() };
}
