/**
 * Everyday copies of `enum Status`. Each is a file name and a text, in which `!` stands for the directive. A part in
 * `«…»` is repeated for each variant, with `§` and what follows it as the separator. There `@A`, `@a`, `@C`, `@c`, `@k` and
 * `@s` are `ON_HOLD`, `on_hold`, `OnHold`, `onHold`, `on-hold` and `On hold`, `@N` is the next old variant, `@w` a word that
 * differs for each, and `@1` a number. `¬` is a word that is no entry.
 */
const java = (body, imports = "") =>
  `package shop;\nimport java.util.*;\n${imports}\nclass Copy {\n${body}\n  // ¬\n}\n`;
const STATIC = "import static shop.Status.*;";

export const FORMS = [
  ["a.ts", '// !\nexport type Status = «"@A"§ | »;\nexport type Last = "PAID" | "¬";\n'],
  ["a.ts", '// !\nexport type Status =\n«  | "@A"§\n»;\n'],
  ["a.ts", "// !\n/**\n * One of PENDING, PAID, SHIPPED, DELIVERED, ¬.\n */\nexport type S =\n«'@k'§ |\n»\n"],
  ["a.ts", '// !\nexport enum Status {\n«  @C = "@A",\n»}\n'],
  ["a.ts", '// !\nexport enum Status {\n«  @A = "@A",\n»  OTHER = "¬",\n}\n'],
  ["a.ts", '// !\nexport const enum Status { «@w = "@a"§, » }\n'],
  ["a.ts", "export enum Status { // !\n«  @A, // not ¬\n»}\n"],
  ["a.ts", "export enum Status {\n  // !\n  UNKNOWN,\n«  /** Before ¬. */\n  @A,\n»}\n"],
  ["a.ts", '// !\nexport const ALL = [«"@A"§, »] as const;\nexport const FINAL = ["¬"];\n'],
  ["a.ts", 'export const ALL = [\n«  "@A",\n»]; // !\nconst X = ["PAID", "¬"];\n'],
  ["a.ts", 'export const ALL = /* ! */ [«"@A"§, »];\n'],
  ["a.ts", "/*\n  !\n*/\nexport const ALL: Status[] = [\n«  Status.@C,\n»  Other.¬,\n];\n"],
  ["a.ts", '// !\nconst LABEL: Record<Status, string> = {\n«  @A: "@s",\n»  other: "¬",\n};\n'],
  ["a.ts", '// !\nconst LABEL = {\n«  [Status.@A]: { text: "@w", next: [Status.@N, Status.¬] },\n»};\n'],
  ["a.ts", '// !\nconst NEXT = {\n«  @c: ["@N", "¬"],\n»};\n'],
  ["a.ts", '// !\nconst OPTIONS = [\n«  { label: "@w", value: "@A", then: "¬" },\n»];\n'],
  ["a.ts", '// !\nconst OPTIONS = [\n«  {\n    label: "@s",\n    value: "@A",\n  },\n»  { label: "¬" },\n];\n'],
  ["a.ts", '// !\nconst BY = {\n«  @w: { code: "@A", next: "@N", last: "¬" },\n»};\n'],
  ["a.ts", "// !\nconst M = new Map([\n«  [Status.@A, Status.@N],\n»  [Other.X, Status.¬],\n]);\n"],
  ["a.ts", '// !\nconst labels = new Map();\n«labels.set("@A", "@w");\n»colors.set("¬", "red");\n'],
  ["a.ts", '// !\nexport const schema = z.enum([«"@A"§, »]).default("¬");\n'],
  ["a.ts", '// !\nconst s = z.union([\n«  z.literal("@a"),\n»]);\n'],
  [
    "a.ts",
    '// !\nfunction f(s) {\n  switch (s) {\n«    case "@A":\n      return "@N";\n»    default:\n      return "¬";\n  }\n}\n',
  ],
  [
    "a.ts",
    "function f(s) {\n  // !\n  switch (s) {\n    «case Status.@A: »return 1;\n  }\n  switch (t) {\n    case Status.¬: return 2;\n  }\n}\n",
  ],
  [
    "a.js",
    '// !\nfunction f(s) {\n«  if (s === "@A") return @1;\n»  if (last === "¬") return 0;\n}\nfunction g(s) {\n  if (s === "¬") return 1;\n}\n',
  ],
  ["a.js", '// !\n«export const STATUS_@A = "@w";\n»export const COLOR_¬ = "red";\n'],
  [
    "a.js",
    'const quote = /["\'`(]/;\nconst s = {\n  // !\n  type: String,\n  default: "¬",\n  enum: [«"@A"§, »],\n};\n',
  ],
  ["a.ts", '// !\ninterface Counts {\n«  @c?: number;\n»  total: "¬";\n}\n'],
  ["a.ts", '// !\ntype Event =\n«  | { kind: "@A"; at: Date; from: "¬" }§\n»;\n'],
  ["a.ts", "// !\nconst types = gql`\n  enum Status {\n«    @A\n»    # ¬\n  }\n`;\n"],
  ["a.ts", "const types = gql`\n  # !\n  enum Status {\n«    @A\n»  }\n  enum Other { ¬ }\n`;\n"],
  ["a.ts", "// !\nconst STATUS = /^(«@A§|»)$/;\n"],
  [
    "a.tsx",
    'const x = (\n  <select>\n    {/* ! */}\n«    <option value="@A">@w</option>\n»    <option value="x">¬</option>\n  </select>\n);\n',
  ],
  ["a.scss", "// !\n«.status-@k { color: red; }\n».badge-¬ { color: red; }\n"],
  ["a.kt", "// !\nenum class Status { «@A§, » }\n"],
  [
    "a.kt",
    '// !\n@Serializable\n@Schema(\n  description = "PENDING, PAID, SHIPPED, DELIVERED, ¬",\n)\nenum class S(val l: String) {\n«  @SerialName("@a")\n  @A("@s")§,\n\n»;\n  companion object { val ¬ = 1 }\n  val ¬ = 2\n}\n',
  ],
  ["a.kt", '// !\nenum class S(val code: String) {\n«  @w("@A")§,\n»\n}\n'],
  ["a.kt", "// !\nsealed interface Ui {\n«  data object @C : Ui\n»  data class Other(val ¬: Int) : Ui\n}\n"],
  ["a.kt", "// !\nsealed class Ui\n«object @C : Ui()\n»"],
  ["a.kt", "// !\nfun f(s: Status) = when (s) {\n«  Status.@A -> Status.@N\n»  else -> Status.¬\n}\n"],
  ["a.kt", "// !\nfun f(s: Status) = when (s) {\n  «@A§, » -> 1\n  else ->\n    ¬\n}\n"],
  ["a.kt", "// !\nval next = mapOf(\n«  Status.@A to Status.¬,\n»)\n"],
  ["a.scala", "// !\nenum Status:\n  case «@C§, »\n"],
  ["a.scala", "// !\nsealed trait S\n«case object @C extends S\n»"],
  [
    "a.py",
    '# !\n@unique\nclass Status(str, Enum):\n    """PENDING, PAID, SHIPPED, DELIVERED or ¬."""\n\n«    @A = "@a"\n»\n    def f(self):\n        return ¬\n',
  ],
  ["a.py", 'class Status(Enum):\n    """!"""\n«    @A = auto()\n»\nclass Other(Enum):\n    ¬ = 1\n'],
  ["a.py", '# !\nStatus = Literal[«"@A"§, »]\nFinal = Literal["¬"]\n'],
  ["a.py", '# !\nCHOICES = (\n«    ("@a", _("@s")),  # ¬\n»)\n'],
  ["a.py", '# !\nCHOICES = [\n«    ("@A", "@w"),\n»    ("OTHER", "¬"),\n]\n'],
  ["a.py", "# !\nUNKNOWN = 0\n«@A = @1\n»FINAL = [PAID, ¬]\nLAST = ¬\n"],
  ["a.py", "# !\ndef f(s):\n    match s:\n«        case Status.@A:\n            return Status.¬\n»"],
  ["a.py", 'def f(s):\n    # !\n    if s == "X":\n        pass\n«    elif s == "@A":\n        go("¬")\n»'],
  ["a.py", '# !\nStatus = Enum("Status", "«@A§ »")\n'],
  ["a.rb", "# !\nSTATUSES = %i[«@a§ »].freeze\n"],
  ["a.rb", "class Order\n  # !\n  enum status: { «@a: @1§, » }\nend\n"],
  ["a.php", "<?php\n// !\nenum Status: string\n{\n«    case @C = '@a';\n»}\n"],
  ["a.go", '// !\ntype Status string\n\nconst (\n«\tStatus@C Status = "@A"\n»\tStatusOther Status = "x" // ¬\n)\n'],
  ["a.go", "// !\nconst (\n\tUnknown Status = iota\n«\t@C\n»)\n"],
  ["a.go", '// !\nvar names = map[Status]string{\n«\tStatus@C: "@w",\n»\tStatusOther: "¬",\n}\n'],
  [
    "a.go",
    "// !\nfunc (s Status) Ok() bool {\n\tswitch s {\n\tcase «Status@C§, »:\n\t\treturn true\n\t}\n\treturn false\n}\n",
  ],
  [
    "a.cs",
    'namespace Shop\n{\n    // !\n    /// <summary>Not ¬.</summary>\n    [JsonConverter(typeof(X))]\n    public enum Status\n    {\n«        [EnumMember(Value = "@A")]\n        @C = @1,\n»    }\n}\n',
  ],
  [
    "a.cs",
    'class A {\n  // !\n  string F(Status s) => s switch\n  {\n«    Status.@C => "@w",\n»    _ => "¬",\n  };\n}\n',
  ],
  ["a.cs", "// !\nvar d = new Dictionary<Status, Status>\n{\n«    { Status.@A, Status.¬ },\n»};\n"],
  ["a.swift", '// !\n@frozen public enum Status: String {\n«    case @c = "@A"\n»    var ¬: Bool { true }\n}\n'],
  ["a.swift", "// !\nenum Status { case «@c§, » }\n"],
  ["a.swift", "// !\nvar n: Int {\n  switch self {\n«  case .@c: return @1\n»  }\n}\n"],
  ["a.dart", "// !\nenum Status {\n«  @JsonValue('@A')\n  @c,\n»}\n"],
  [
    "a.rs",
    '// !\n#[derive(Debug, Clone)]\n#[serde(rename_all = "snake_case")]\npub enum Status {\n«    /// Not ¬.\n    @C { at: u64 },\n»}\n',
  ],
  [
    "a.rs",
    '// !\nfn name(s: &Status) -> &\'static str {\n    match s {\n«        Status::@C => "@w",\n»        _ => "¬",\n    }\n}\n',
  ],
  ["a.h", "/* ! */\ntypedef enum {\n«  STATUS_@A§,\n»\n} status_t;\n"],
  ["a.h", "/* ! */\n«#define STATUS_@A @1\n»#define OTHER_¬ 9\n"],
  ["a.hs", "-- !\ndata Status = «@C§ | »\n  deriving Show\n"],
  ["a.sh", "# !\nSTATUSES=(«@A§ »)\nLAST=(¬)\n"],
  [
    "a.tf",
    '# !\nvariable "status" {\n  default = "¬"\n  validation {\n    condition = contains([«"@A"§, »], var.status)\n  }\n}\n',
  ],
  [
    "a.proto",
    '// !\nenum Status {\n  option allow_alias = true;\n  STATUS_UNSPECIFIED = 0;\n«  STATUS_@A = @1;\n»  reserved "STATUS_¬";\n  STATUS_NOT_¬ = 9;\n}\n',
  ],
  ["a.proto", '// !\nsyntax = "proto3";\n\npackage shop;\n\nenum Status {\n«  @A = @1 [deprecated = true];\n»}\n'],
  ["a.thrift", "// !\nenum Status {\n«  @A = @1,\n»}\n"],
  [
    "a.graphql",
    '# !\n"""\nPENDING, PAID, SHIPPED, DELIVERED, ¬\n"""\nenum Status {\n«  "Not ¬"\n  @A @deprecated(reason: "¬")\n»}\nenum Other {\n  ¬\n}\n',
  ],
  ["a.graphql", "# !\nenum Status { «@A§ » }\n"],
  ["a.prisma", "// !\nenum Status {\n«  @A\n»}\n"],
  ["a.sql", "-- !\nCREATE TYPE status AS ENUM («'@a'§, »);\nCREATE TYPE other AS ENUM ('¬');\n"],
  [
    "a.sql",
    "-- !\nCREATE TABLE t (\n  id INT,\n  status TEXT NOT NULL DEFAULT '¬' CHECK (status IN (\n«    '@A'§,\n»\n    -- '¬'\n  )),\n  last TEXT CHECK (last IN ('¬'))\n);\n",
  ],
  ["a.sql", "CREATE TABLE t (\n  -- !\n  status TEXT\n  CHECK (status IN («'@A'§, »)),\n  last TEXT DEFAULT '¬'\n);\n"],
  ["a.sql", "CREATE TABLE t (\n  status ENUM(«'@A'§,») NOT NULL, -- !\n  last ENUM('PAID','¬')\n);\n"],
  ["a.sql", "-- !\nALTER TABLE t DROP CONSTRAINT c;\nALTER TABLE t\nADD CONSTRAINT c\nCHECK («status = '@A'§ OR »);\n"],
  ["a.sql", "-- !\nINSERT INTO status (id, code, next) VALUES\n«  (@1, '@A', '¬')§,\n»;\n"],
  ["a.sql", "-- !\n«INSERT INTO status VALUES ('@A', '@s');\n»INSERT INTO orders VALUES ('¬', 'x');\n"],
  ["a.sql", "-- !\nSELECT CASE status\n«  WHEN '@A' THEN '¬'\n»END FROM t;\n"],
  ["a.yaml", "# !\nall:\n«  - @A\n»  - not ¬\nlast:\n  - ¬\n"],
  ["a.yaml", "# !\nall:\n«- '@k'\n»# - ¬\nlast:\n- ¬\n"],
  ["a.yaml", "# !\nall: [«@A§, »]\nlast: [¬]\n"],
  ["a.yaml", "all: # !\n«  - @A\n»last: ¬\n"],
  [
    "a.yaml",
    "Status:\n  # !\n  type: string\n  description: |\n    It's (one of:\n    * PENDING - a\n    * PAID - b\n    * SHIPPED - c\n    * ¬ - d\n  example: ¬\n  enum:\n«    - @A\n»Other:\n  enum:\n    - ¬\n",
  ],
  [
    "a.yaml",
    "# !\nStatus:\n  description: One of PENDING, PAID, SHIPPED, DELIVERED, ¬\n  enum: [«@A§, »]\n  x-enum-varnames: [Pending, Paid, Shipped, Delivered]\n",
  ],
  ["a.yaml", "# !\nstates:\n«  - name: @A\n    next: ¬\n»"],
  ["a.yaml", "# !\nstates:\n«  @a:\n    label: @w\n    next:\n      - ¬\n»"],
  ["a.yaml", "labels:\n  # !\n«  @A: Can be ¬\n»colors:\n  ¬: red\n"],
  ["a.yaml", "# !\nall: «@A§,»\nlast: ¬\n"],
  ["a.toml", '# !\n«[status.@a]\nnext = "¬"\n\n»'],
  ["a.toml", '# !\n[labels]\n«@a = "@w"\n»\n[colors]\n¬ = "red"\n'],
  ["a.toml", '# !\n«[[status]]\nname = "@A"\nnext = "¬"\n\n»'],
  ["a.ini", "[labels]\n; !\n«@A=@w\n»[colors]\n¬=red\n"],
  [
    "a.json",
    '{\n  "$comment": "!",\n  "default": "¬",\n  "description": "PENDING, PAID, SHIPPED, ¬",\n  "enum": [\n«    "@A"§,\n»\n  ],\n  "examples": ["¬"]\n}\n',
  ],
  ["a.json", '{"a": {"enum": [«"@A"§, »], "$comment": "!"}, "b": {"enum": ["¬"]}}\n'],
  ["a.json", '{\n  "$comment": "!",\n  "oneOf": [\n«    { "const": "@A", "title": "¬" }§,\n»\n  ]\n}\n'],
  [
    "a.json",
    '{\n  "status": {\n    "$comment": "!",\n«    "@c": "@s",\n»    "other": "¬"\n  },\n  "color": { "¬": "red" }\n}\n',
  ],
  ["a.avsc", '{\n  "type": "enum",\n  "doc": "!",\n  "symbols": [«"@A"§, »],\n  "default": "¬"\n}\n'],
  [
    "a.xsd",
    '<xs:schema>\n  <!-- ! -->\n  <xs:simpleType name="S">\n    <xs:annotation><xs:documentation>PENDING, PAID, SHIPPED, ¬</xs:documentation></xs:annotation>\n    <xs:restriction base="xs:string">\n«      <xs:enumeration value="@A"/>\n»      <!-- <xs:enumeration value="¬"/> -->\n    </xs:restriction>\n  </xs:simpleType>\n  <xs:simpleType name="T">\n    <xs:restriction base="xs:string">\n      <xs:enumeration value="¬"/>\n    </xs:restriction>\n  </xs:simpleType>\n</xs:schema>\n',
  ],
  [
    "a.xsd",
    '<r>\n  <!--\n    !\n  -->\n«  <xs:enumeration value="@A">\n    <xs:annotation><xs:documentation>¬</xs:documentation></xs:annotation>\n  </xs:enumeration>\n»</r>\n',
  ],
  [
    "a.xml",
    "<beans>\n<!-- ! -->\n<list>\n«<value>@A</value>\n»<value>not ¬</value>\n</list>\n<list>\n<value>¬</value>\n</list>\n</beans>\n",
  ],
  [
    "a.xml",
    '<resources>\n  <!-- ! -->\n«  <string name="status_@a">It\'s ¬</string>\n»  <string name="color_¬">x</string>\n</resources>\n',
  ],
  ["a.xml", '<!-- ! -->\n<map>\n«  <entry key="@A" value="¬"/>\n»</map>\n'],
  ["a.xml", "<!-- ! -->\n<labels>\n«  <@c>¬</@c>\n»</labels>\n"],
  ["a.xml", "<c>\n  <!-- ! -->\n  <sql>ALTER TABLE t ADD CHECK (s IN («'@A'§, »)) -- '¬'\n  </sql>\n</c>\n"],
  ["a.html", "<!-- ! -->\n<table>\n«  <tr><td>@A</td><td>¬<br></td></tr>\n»</table>\n"],
  ["a.properties", "# !\nstatus.title=Status\n«status.@a=It's (or was ¬\n»#status.¬=x\nother.¬=x\n"],
  ["a.properties", "# !\n«@A = @s\n»OTHER = ¬\n"],
  ["a.properties", "# !\n«order.@k.label=@s\norder.@k.help=@w\n\n»order.¬.help=x\n"],
  ["a.properties", "# !\nall=«@A§,»\nlast=¬\n"],
  ["a.properties", "# !\nall=\\\n«  @A§,\\\n»\nlast=PAID,¬\n"],
  ["a.csv", "# !\ncode,next\n«@A,¬\n»"],
  ["a.md", "<!-- ! -->\n\n| Status | Next |\n|---|---|\n«| `@A` | `¬` |\n»\nSoon:\n\n| Status |\n|---|\n| `¬` |\n"],
  ["a.md", "<!-- ! -->\n| # | Status | Meaning |\n|---|---|---|\n«| @1 | @s | Never ¬ |\n»| 9 | Not ¬ | |\n"],
  [
    "a.md",
    "<!-- ! -->\n## Statuses\n\nAn order is:\n\n«- **@A**: may become ¬\n  - ¬\n»- See ¬\n\nPlanned:\n\n- **¬**\n",
  ],
  ["a.md", "<!-- ! -->\n«@1. [@A](#@k)\n»"],
  ["a.md", "## All\n\n<!-- ! -->\n«### @A\n\nNot ¬.\n\n»## Planned\n\n### ¬\n"],
  ["a.md", "<!-- ! -->\nThe status is one of «`@A`§, ».\n\nWe may add `¬`.\n"],
  ["a.txt", "# !\n«@A\n»# ¬\n"],
  [
    "Copy.java",
    java(
      "  // !\n  static final Set<Status> ALL = EnumSet.of(«Status.@A§, »);\n  static final Set<Status> LAST = EnumSet.of(Status.¬);",
    ),
  ],
  ["Copy.java", java("  /** ! */\n  @Deprecated\n  Status[] all = {\n«    @A,\n»  };", STATIC)],
  ["Copy.java", java("  // !\n  Map<Status, Status> next = Map.of(«@A, ¬§, »);", STATIC)],
  ["Copy.java", java("  // !\n  Object next = Map.ofEntries(\n«    Map.entry(@A, Set.of(@N, ¬))§,\n»);", STATIC)],
  ["Copy.java", java("  // !\n  Object next = ImmutableMap.builder()\n«    .put(@A, ¬)\n»    .build();", STATIC)],
  ["Copy.java", java("  static {\n    // !\n«    LABEL.put(@A, ¬);\n»    COLOR.put(¬, 1);\n    log(¬);\n  }", STATIC)],
  [
    "Copy.java",
    java(
      '  // !\n  static final Map<Status, String> LABEL = new EnumMap<>(Status.class);\n\n  static {\n    COLOR.put(¬, 1);\n«    LABEL.put(@A, "@s");\n»  }',
      STATIC,
    ),
  ],
  [
    "Copy.java",
    java("  // !\n  void f(Map m) {\n«    m.put(@A, 1);\n»  }\n  void g(Map m) {\n    m.put(¬, 1);\n  }", STATIC),
  ],
  ["Copy.java", java("  // !\n  Object m = new HashMap<>() {{ «put(@A, @1); »}};", STATIC)],
  [
    "Copy.java",
    java(
      "  // !\n  int f(Status s, Status t) {\n    if (s == null) return 0;\n«    else if (s == @A) { if (t == ¬) use(¬); }\n»    return 0;\n  }",
      STATIC,
    ),
  ],
  ["Copy.java", java("  // !\n  boolean f(Status s) {\n    return «s == @A§\n        || »;\n  }", STATIC)],
  [
    "Copy.java",
    java(
      '  // !\n  Status f(String s) {\n    return switch (s) {\n«      case "@w" -> Status.@A;\n»      default -> throw new Error("¬");\n    };\n  }',
    ),
  ],
  [
    "Copy.java",
    java(
      '  int f(String s) {\n    // !\n    switch (s) {\n«      case "@A": return g("¬");\n»    }\n    return 0;\n  }',
    ),
  ],
  [
    "Copy.java",
    java(
      "  // !\n  Object f(Dto s, Dto t) {\n    return switch (s) {\n«      case @A -> switch (t) { case ¬ -> 1; default -> 0; };\n»    };\n  }",
    ),
  ],
  [
    "Copy.java",
    java(
      '  // !\n  @Schema(allowableValues = {"PENDING", "PAID", "SHIPPED", "¬"})\n  enum Dto {\n«    @JsonProperty("@a") @A(Status.¬)§,\n»;\n    static final int ¬ = 1;\n  }',
    ),
  ],
  ["Copy.java", java("  // !\n  enum Dto { «@w(Status.@A)§, » }")],
  ["Copy.java", java("  // !\n  enum Dto { «@C§, » }")],
  ["Copy.java", java("  // !\n  List<Dto> all = List.of(«Dto.@A§, », Other.¬);")],
  [
    "Copy.java",
    java('  // !\n«  public static final String STATUS_@A = "@w";\n»  public static final String OTHER = "¬";'),
  ],
  ["Copy.java", java('  // !\n  List<String> all = List.of(«"@k"§, », "not ¬");')],
  ["Copy.java", java("  // !\n  @Query(\"select o from O o where s in («'@A'§, ») and t in ('¬')\")\n  void f() {}")],
  ["Copy.java", java('  // !\n  String sql = "s in ("\n«    + "\'@A\', "\n»    + ")";')],
  [
    "Copy.java",
    java('  // !\n  @EnumSource(value = Status.class, names = {«"@A"§, »})\n  void f(Status s) { use(Status.¬); }'),
  ],
  ["Copy.java", java('  // !\n  @Pattern(regexp = "«@A§|»", message = "Not ¬")\n  String status;')],
  ["Copy.java", java("  // !\n  sealed interface Ui {\n«    record @C(int n) implements Ui {}\n»  }")],
  ["Copy.java", java("  // !\n  interface Listener {\n«    void on@C(Order order);\n»  }")],
];

const SPELLINGS = {
  A: (parts) => parts.join("_"),
  a: (parts) => parts.join("_").toLowerCase(),
  k: (parts) => parts.join("-").toLowerCase(),
  C: (parts) => parts.map((it) => it[0] + it.slice(1).toLowerCase()).join(""),
  c: (parts) => SPELLINGS.C(parts).replace(/^./, (it) => it.toLowerCase()),
  s: (parts) => parts.join(" ").replace(/(?<!^)./g, (it) => it.toLowerCase()),
};

export const OLD = ["PENDING", "PAID", "SHIPPED", "DELIVERED"];

export const spelled = (variant, style) => SPELLINGS[style](variant.split("_"));

/** The text with an entry for each of the variants, and with `stray` wherever a word may stand without being one. */
export function copyOf(form, variants, stray) {
  const entry = (template, variant, index) =>
    template.replace(/@([AakCcsNw1])(?![a-z])/g, (_, style) => {
      if (style === "1") return index + 1;
      if (style === "w") return `word${"ZYXWVUT"[index]}`;
      return style === "N" ? OLD[(index + 1) % OLD.length] : spelled(variant, style);
    });
  return form
    .replace(/«([^§»]*)(?:§([^»]*))?»/g, (_, template, separator = "") =>
      variants.map((variant, index) => entry(template, variant, index)).join(separator),
    )
    .replace(/¬/g, stray)
    .replace(/!(?=\s|"|$)/, "sealwatch-enforce shop.Status");
}
