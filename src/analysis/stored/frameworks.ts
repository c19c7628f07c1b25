/** What JPA, its providers and JDO store for an enum. To teach Sealwatch an annotation, add a row. */
import type { StoredBy } from "../contract/stored.js";

/** An annotation goes by its library and its simple name: `jpa.Entity`. */
export const LIBRARIES: Readonly<Record<string, string>> = {
  "jakarta.persistence": "jpa",
  "javax.persistence": "jpa",
  "javax.jdo.annotations": "jdo",
  "org.hibernate.annotations": "hibernate",
  "org.eclipse.persistence.annotations": "eclipselink",
  "org.apache.openjpa.persistence": "openjpa",
  "com.j256.ormlite.field": "ormlite",
  "com.j256.ormlite.table": "ormlite",
  "io.ebean.annotation": "ebean",
};

/** An annotation on a field or a getter that settles how it is stored. */
interface Clue {
  annotation: string;
  /** For the text between its parentheses, which has no spaces. */
  arguments?: RegExp;
  /** Null if it is not stored, or is stored as some code decides. */
  by: StoredBy | null;
}

export interface Framework {
  /** On a class, these make its fields persistent. The first gives it a table. */
  persistent: readonly [string, ...string[]];
  /** How an enum is stored that has no clue. */
  byDefault: StoredBy;
  /** For a single value, the elements of a collection and the values of a map. The first that fits decides. */
  values: readonly Clue[];
  keys: readonly Clue[];
  /** A collection is stored by default only under one of these. Absent if it always is. */
  collections?: readonly string[];
  /** The annotation and the element that name a table or a column. */
  table: NameElements;
  collectionTable: NameElements;
  column: NameElements;
  keyColumn: NameElements;
}

export type NameElements = readonly (readonly [annotation: string, element: string])[];

const never = (...annotations: string[]): Clue[] => annotations.map((annotation) => ({ annotation, by: null }));

/** The names in `java.sql.Types` and Hibernate's `SqlTypes`, and the numbers of the former. */
const TEXT_TYPE = /CHAR|\b(NAMED_)?ENUM\b|^(value=)?(1|12|-1|-9|-15|-16)$/i;
const NUMBER_TYPE = /INT|NUMERIC|DECIMAL|ORDINAL_ENUM|^(value=)?([2-5]|-[56])$/i;

/** Hibernate's `EnumType` goes by its parameters. These user types, and Hibernate's own JDBC types, store the name. */
export const NAMING_TYPE = /\b(PostgreSQLEnum(Jdbc)?Type|(Oracle|MySQL)?EnumJdbcType|VarcharJdbcType)\b/;
export const HIBERNATE_ENUM_TYPE = /\borg\.hibernate\.type\.EnumType\b/;

/** The parameters of Hibernate's `EnumType` in XML. `useNamed` comes before the JDBC type. */
export function storedByEnumType(parameters: Readonly<Record<string, string>>): StoredBy {
  const { useNamed, type = "" } = parameters;
  return (useNamed === undefined ? TEXT_TYPE.test(type) : useNamed.toLowerCase() === "true") ? "name" : "ordinal";
}

const NOT_FOR_JPA = never("jpa.Transient", "hibernate.Formula", "ormlite.DatabaseField");

export const JPA: Framework = {
  persistent: ["jpa.Entity", "jpa.MappedSuperclass", "jpa.Embeddable"],
  byDefault: "ordinal",
  values: [
    ...NOT_FOR_JPA,
    { annotation: "jpa.Convert", arguments: /^(?!.*(disableConversion=true|attributeName="key"))/, by: null },
    { annotation: "jpa.Converts", arguments: /attributeName="value"/, by: null },
    ...never("eclipselink.Convert", "openjpa.Externalizer", "ebean.DbJson", "ebean.DbJsonB"),
    { annotation: "hibernate.JdbcTypeCode", arguments: /JSON|XML|BINARY/, by: null },
    { annotation: "jpa.Enumerated", arguments: /\bSTRING\b/, by: "name" },
    { annotation: "jpa.Enumerated", by: "ordinal" },
    { annotation: "hibernate.JdbcTypeCode", arguments: TEXT_TYPE, by: "name" },
    { annotation: "hibernate.JdbcTypeCode", arguments: NUMBER_TYPE, by: "ordinal" },
    { annotation: "hibernate.JdbcType", arguments: NAMING_TYPE, by: "name" },
    { annotation: "hibernate.JdbcType", arguments: /Ordinal|Int/, by: "ordinal" },
    { annotation: "hibernate.Type", arguments: NAMING_TYPE, by: "name" },
    {
      annotation: "hibernate.Type",
      arguments: /\bEnumType\b.*("useNamed",value="true"|"type",value="12")/,
      by: "name",
    },
    { annotation: "hibernate.Type", arguments: HIBERNATE_ENUM_TYPE, by: "ordinal" },
    ...never("hibernate.Type", "hibernate.JdbcType", "hibernate.JdbcTypeCode", "hibernate.JavaType", "jpa.Lob"),
    // No converter is applied to these by itself.
    { annotation: "jpa.Convert", arguments: /disableConversion=true/, by: "ordinal" },
    { annotation: "jpa.Id", by: "ordinal" },
  ],
  keys: [
    ...NOT_FOR_JPA,
    { annotation: "jpa.Convert", arguments: /attributeName="key"/, by: null },
    { annotation: "jpa.Converts", arguments: /attributeName="key"/, by: null },
    // With `@MapKey` the key is a field of the other entity, and is found there.
    ...never("jpa.MapKey", "eclipselink.MapKeyConvert"),
    { annotation: "jpa.MapKeyEnumerated", arguments: /\bSTRING\b/, by: "name" },
    { annotation: "jpa.MapKeyEnumerated", by: "ordinal" },
    { annotation: "hibernate.MapKeyJdbcTypeCode", arguments: TEXT_TYPE, by: "name" },
    ...never("hibernate.MapKeyType", "hibernate.MapKeyJavaType", "hibernate.MapKeyJdbcType"),
  ],
  collections: ["jpa.ElementCollection", "jpa.OneToMany", "jpa.ManyToMany", "hibernate.CollectionOfElements"],
  table: [
    ["jpa.Table", "name"],
    ["jpa.Entity", "name"],
  ],
  collectionTable: [
    ["jpa.CollectionTable", "name"],
    ["jpa.JoinTable", "name"],
    ["jpa.Column", "table"],
  ],
  column: [["jpa.Column", "name"]],
  keyColumn: [["jpa.MapKeyColumn", "name"]],
};

const NOT_FOR_JDO: Clue[] = [
  ...never("jdo.NotPersistent", "jdo.Transactional"),
  { annotation: "jdo.Persistent", arguments: /persistenceModifier=[\w.]*(NONE|TRANSACTIONAL)|converter=/i, by: null },
  { annotation: "jdo.Convert", arguments: /^(?!.*enabled=false)/, by: null },
  { annotation: "jdo.Extension", arguments: /enum-value-getter|type-converter/, by: null },
  { annotation: "jdo.Extensions", arguments: /enum-value-getter|type-converter/, by: null },
  { annotation: "jdo.Persistent", arguments: /enum-value-getter|type-converter/, by: null },
];
const IN_NUMBER_COLUMN = /(jdbc|sql)Type="(\w*INT|NUMERIC|DECIMAL)/i;

export const JDO: Framework = {
  persistent: ["jdo.PersistenceCapable"],
  byDefault: "name",
  values: [
    ...NOT_FOR_JDO,
    ...["jdo.Element", "jdo.Value"].map((annotation) => ({ annotation, arguments: /converter=/, by: null })),
    ...["jdo.Column", "jdo.Persistent", "jdo.Element", "jdo.Value"].map((annotation): Clue => ({
      annotation,
      arguments: IN_NUMBER_COLUMN,
      by: "ordinal",
    })),
  ],
  keys: [
    ...NOT_FOR_JDO,
    { annotation: "jdo.Key", arguments: /mappedBy=|converter=/, by: null },
    { annotation: "jdo.Key", arguments: IN_NUMBER_COLUMN, by: "ordinal" },
  ],
  table: [["jdo.PersistenceCapable", "table"]],
  collectionTable: [["jdo.Persistent", "table"]],
  column: [
    ["jdo.Column", "name"],
    ["jdo.Persistent", "column"],
    ["jdo.Element", "column"],
  ],
  keyColumn: [["jdo.Key", "column"]],
};

/** A file with none of these maps nothing, and need not be parsed. */
export const MAPS_SOMETHING =
  /@\s*[\w.]*(Entity|MappedSuperclass|Embeddable|PersistenceCapable|Enumerated|Converter|TypeDefs?|(Type|Converter)Registrations?)\b/;

/** A class under this is ORMLite's, although that reads some of JPA's annotations too. */
export const OF_ANOTHER_MAPPER = ["ormlite.DatabaseTable"];

/** On a field that holds an embeddable, these keep its fields out of columns of their own. */
export const HIDES_EMBEDDABLE = ["jpa.Transient", "jpa.Lob", "hibernate.Type", "ebean.DbJson", "ebean.DbJsonB"];

/** Where these stand, on a field or on a getter, tells which of the two JPA reads in a whole hierarchy. */
export const IDENTIFIERS = ["jpa.Id", "jpa.EmbeddedId"];

/** In an enum, these say that a code of its own is stored for each constant. */
export const OWN_CODE = /^(jpa\.EnumeratedValue|ebean\.(Db)?EnumValue)$/;

/** These register a converter or a user type for every field of the class that they name. */
export const REGISTRATIONS = /^hibernate\.(TypeDefs?|(Type|JavaType|Converter)Registrations?)$/;
export const REGISTERED_CLASS = /\b(?:defaultForType|basicClass|javaType|domainType)=([^,()]+)\.class/g;
