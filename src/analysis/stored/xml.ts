import { createRequire } from "node:module";
import type * as Xml from "fast-xml-parser";
import { lineAt, linesOf } from "../../syntax/lines.js";

export interface XmlElement {
  /** Without its namespace. */
  name: string;
  attributes: Partial<Record<string, string>>;
  /** Its own, and not that of its children. */
  text: string;
  children: XmlElement[];
  line: number;
}

type Node = Record<string | symbol, unknown>;

const OPTIONS = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  removeNSPrefix: true,
  ignoreDeclaration: true,
  ignorePiTags: true,
  parseTagValue: false,
  processEntities: false,
  captureMetaData: true,
};

/** Hibernate's files share properties through external entities, which the library refuses. */
const DOCTYPE = /<!DOCTYPE[^[>]*(\[[^\]]*\]\s*)?>/;

/** The root. Undefined for a text that is not XML. */
export function readXml(written: string): XmlElement | undefined {
  // Few runs get here, so the others do not wait for the library to load.
  const { XMLParser } = createRequire(import.meta.url)("fast-xml-parser") as typeof Xml;
  const metaData = XMLParser.getMetaDataSymbol() as symbol;
  const text = written.replace(/\r\n?/g, "\n").replace(DOCTYPE, (it) => it.replace(/./g, " "));
  const lines = linesOf(text);

  const elementsOf = (nodes: Node[]): XmlElement[] =>
    nodes.flatMap((node) => {
      const name = Object.keys(node).find((key) => key !== ":@" && key !== "#text");
      if (name === undefined) return [];
      const content = node[name] as Node[];
      return {
        name,
        attributes: node[":@"] ?? {},
        text: content.flatMap((it) => (it["#text"] as string | undefined) ?? []).join("\n"),
        children: elementsOf(content),
        line: lineAt(lines, (node[metaData] as Xml.XMLMetaData | undefined)?.startIndex ?? 0),
      };
    });
  try {
    return elementsOf(new XMLParser(OPTIONS).parse(text) as Node[])[0];
  } catch {
    return undefined;
  }
}

export function childrenNamed(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return element?.children.filter(({ name }) => names.includes(name)) ?? [];
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenNamed(element, name)[0];
}
