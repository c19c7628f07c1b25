/**
 * Lists whose entries do not all look alike, where `!` stands for the directive. To a change that adds `REFUNDED`, each is `whole`, or `lacks` only
 * `REFUNDED`, or is `none`.
 */
const java = (body) => `package shop;\nimport static shop.Status.*;\nclass Copy {\n${body}\n}\n`;

export const AWKWARD = [
  [
    "whole",
    "a.ts",
    '// !\nconst A = [\n  "PENDING", "PAID",\n  "SHIPPED", "DELIVERED",\n\n  // after the sale\n      \'REFUNDED\'\n];',
  ],
  ["whole", "a.ts", "// !\nconst A = { PENDING: 1, \"PAID\": 2, SHIPPED, DELIVERED() {}, 'REFUNDED': 5 };"],
  ["whole", "a.ts", '// !\nconst A = { open: ["PENDING", "PAID", "SHIPPED"], closed: ["DELIVERED", "REFUNDED"] };'],
  [
    "whole",
    "a.ts",
    '// !\nconst A = { open: ["PENDING", "PAID"], closed: ["SHIPPED", "DELIVERED"], back: ["REFUNDED"] };',
  ],
  ["whole", "a.ts", '// !\nconst A = [...["PENDING", "PAID"], ...["SHIPPED", "DELIVERED"], ...["REFUNDED"]];'],
  [
    "whole",
    "a.ts",
    '// !\nconst A = [{ id: "PENDING" }, { id: "PAID" }, { id: "SHIPPED" }, { id: "DELIVERED" }, { hidden: true, id: "REFUNDED" }];',
  ],
  ["whole", "a.ts", '// !\ntype S = "PENDING" | "PAID" | "SHIPPED" | "DELIVERED"\n  | "REFUNDED";'],
  ["whole", "a.ts", "// !\nenum S { PENDING = 1, PAID, SHIPPED, DELIVERED, REFUNDED = 1 << 4 }"],
  [
    "whole",
    "a.ts",
    '// !\nenum S { Pending = "PENDING", Paid = "PAID", Shipped = "SHIPPED", Delivered = "DELIVERED", Back = "REFUNDED" }',
  ],
  [
    "whole",
    "a.ts",
    '// !\nenum S { Pending = "pending", Paid = "paid", Sent = "shipped", Delivered = "delivered", Back = "refunded" }',
  ],
  [
    "whole",
    "a.ts",
    '// !\nconst n = (s) =>\n  s === "PENDING" ? 1 :\n  s === "PAID" ? 2 :\n  s === "SHIPPED" ? 3 :\n  s === "DELIVERED" || s === "REFUNDED" ? 4 : 0;',
  ],
  [
    "whole",
    "a.ts",
    '// !\nswitch (s) {\n  case "PENDING": { a(); break; }\n  case "PAID":\n  case "SHIPPED": return x ? 1 : 2;\n  case "DELIVERED": case "REFUNDED":\n    b();\n}',
  ],
  [
    "whole",
    "a.ts",
    '// !\nif (s === "PENDING") {\n  a();\n} else if (s === "PAID") {\n  b();\n} else if (s === "SHIPPED" || s === "DELIVERED") {\n} else if (s === "REFUNDED") {\n}',
  ],
  [
    "whole",
    "a.ts",
    '// !\n// eslint-disable-next-line\n\n/** All. */\nexport const A: ReadonlyArray<Map<A, B>> = Object.freeze(["PENDING", "PAID", "SHIPPED", "DELIVERED", "REFUNDED"]);',
  ],
  [
    "whole",
    "a.ts",
    '// !\nconst U = { PENDING: "https://a/b", PAID: "https://a/c", SHIPPED: "/*", DELIVERED: "it\'s", REFUNDED: "*/" };',
  ],
  [
    "whole",
    "a.ts",
    '// !\nconst U = {\n  PENDING: () => import("./a"),\n  PAID: (x) =>\n    x + 1,\n  SHIPPED: <A />,\n  DELIVERED: `${a}`,\n  REFUNDED: null\n};',
  ],
  [
    "whole",
    "a.kt",
    "// !\nsealed interface Ui {\n  data object Pending : Ui\n  data object Paid : Ui\n  data object Shipped : Ui\n  data object Delivered : Ui\n  @Serializable\n  data class Refunded(\n    val cents: Int,\n  ) : Ui\n}",
  ],
  [
    "whole",
    "a.kt",
    '// !\nenum class S {\n  PENDING, PAID, SHIPPED, DELIVERED,\n  @Deprecated("x") REFUNDED { override fun f() = 1 };\n}',
  ],
  [
    "whole",
    "a.kt",
    "// !\nval n = when (s) {\n  Status.PENDING -> 1\n  Status.PAID -> { 2 }\n  Status.SHIPPED -> 3\n  Status.DELIVERED,\n  REFUNDED -> 4\n}",
  ],
  [
    "whole",
    "a.kt",
    "// !\nval n = when (s) {\n  PENDING -> 1\n  PAID -> 2\n  SHIPPED -> 3\n  DELIVERED, REFUNDED -> 4\n}",
  ],
  [
    "whole",
    "a.kt",
    '// !\nenum class S {\n  @SerialName("pending") Pending,\n  @SerialName("paid") Paid,\n  @SerialName("shipped") Shipped,\n  @SerialName("delivered") Delivered,\n  Refunded,\n}',
  ],
  [
    "whole",
    "a.py",
    "# !\nmatch s:\n    case S.PENDING | S.PAID:\n        pass\n    case S.SHIPPED:\n        pass\n    case S.DELIVERED | S.REFUNDED:\n        pass",
  ],
  [
    "whole",
    "a.py",
    '# !\nif s == "PENDING":\n    a()\nelif s == "PAID":\n    b()\nelif s == "SHIPPED":\n    b()\nelif s in ("DELIVERED", "REFUNDED"):\n    c()',
  ],
  [
    "whole",
    "a.py",
    '# !\nclass S(models.TextChoices):\n    PENDING = "P", _("Pending")\n    PAID = "A", _("Paid")\n    SHIPPED = "S", _("Shipped")\n    DELIVERED = "D", _("Delivered")\n    """Since 2.0."""\n\n    #: money back\n    REFUNDED: Final = (\n        "R", _("Money back"))',
  ],
  ["whole", "a.py", "# !\nA = dict(PENDING=1, PAID=2, SHIPPED=3, DELIVERED=4,\n         REFUNDED=5)"],
  [
    "whole",
    "a.go",
    "// !\nconst (\n\tStatusPending Status = iota + 1\n\tStatusPaid\n\tStatusShipped\n\tStatusDelivered\n\t_\n\t// StatusRefunded is new.\n\tStatusRefunded = 9\n)",
  ],
  [
    "whole",
    "a.cs",
    "// !\n[Flags]\nenum S : byte\n{\n  None = 0, Pending = 1, Paid = 2, Shipped = 4, Delivered = Paid | Shipped,\n#if NEW\n  [Obsolete] Refunded\n#endif\n}",
  ],
  [
    "whole",
    "a.swift",
    "// !\nenum S {\n  case pending, paid\n  case shipped(Date)\n  case delivered\n  indirect case refunded(of: S)\n}",
  ],
  [
    "whole",
    "a.swift",
    "// !\nswitch s {\ncase .pending: a()\ncase .paid: b()\ncase .shipped: c()\ncase .delivered, .refunded: d()\n}",
  ],
  [
    "whole",
    "a.rs",
    '// !\nenum S {\n  Pending,\n  Paid,\n  Shipped,\n  Delivered,\n  #[serde(rename = "back")]\n  Refunded(u32),\n}',
  ],
  [
    "whole",
    "a.rs",
    "// !\nmatch s {\n  S::Pending => 1,\n  S::Paid => { 2 }\n  S::Shipped => 3,\n  S::Delivered\n  | S::Refunded { .. } => 4,\n}",
  ],
  [
    "whole",
    "a.proto",
    '// !\nenum S { PENDING = 0; PAID = 1; SHIPPED = 2; DELIVERED = 3;\n  reserved 4;\n  REFUNDED = 5 [(label) = "x"]; }',
  ],
  [
    "whole",
    "a.proto",
    "message E {\n  // !\n  oneof status {\n    Pending pending = 1;\n    Paid paid = 2;\n    Shipped shipped = 3;\n    Delivered delivered = 4;\n    Refunded refunded = 5;\n  }\n}",
  ],
  [
    "whole",
    "a.graphql",
    '# !\nenum S @key(a: "b") {\n  PENDING, PAID\n  SHIPPED @deprecated(reason: "x") DELIVERED\n  """\n  It\'s back: "new"\n  """\n  REFUNDED\n}',
  ],
  [
    "whole",
    "a.sql",
    "-- !\nINSERT INTO s (code) VALUES ('PENDING'), ('PAID'), ('SHIPPED'), ('DELIVERED');\n\nINSERT INTO s (code) VALUES ('REFUNDED');",
  ],
  [
    "whole",
    "a.sql",
    "-- !\nALTER TABLE t ADD CHECK (s = ANY (ARRAY['PENDING'::text, 'PAID'::text, 'SHIPPED'::text, 'DELIVERED'::text, N'REFUNDED']));",
  ],
  [
    "whole",
    "a.sql",
    "-- !\nCREATE TABLE s (code TEXT PRIMARY KEY);\n\nINSERT INTO s VALUES ('PENDING', 'it''s'),\n('PAID', ''),\n('SHIPPED', '--'),\n('DELIVERED', ''),\n('REFUNDED', '');",
  ],
  ["whole", "a.yaml", '# !\nall:\n  - PENDING\n  - PAID # x\n  - SHIPPED\n  - DELIVERED\n\n  # new\n  - "REFUNDED"'],
  ["whole", "a.yaml", "# !\nopen:\n  - a\n---\nall: [PENDING, PAID,\n  SHIPPED, DELIVERED,\n  REFUNDED]"],
  [
    "whole",
    "a.yaml",
    "# !\ngroups:\n  open:\n    - PENDING\n    - PAID\n  closed:\n    - SHIPPED\n    - DELIVERED\n    - REFUNDED",
  ],
  [
    "whole",
    "a.yaml",
    "# !\nall:\n  - id: PENDING\n  - id: PAID\n  - id: SHIPPED\n  - id: DELIVERED\n  - hidden: true\n    id: REFUNDED",
  ],
  ["whole", "a.yaml", "S:\n  $comment: '!'\n  type: string\n  enum: [PENDING, PAID, SHIPPED, DELIVERED, REFUNDED]"],
  [
    "whole",
    "a.yaml",
    "# !\nS:\n  enum: [PENDING, PAID, SHIPPED, DELIVERED, REFUNDED]\n  description: PENDING, PAID, SHIPPED or DELIVERED",
  ],
  [
    "whole",
    "a.yaml",
    "# !\ntype: string\n\ndescription: x\n\nenum:\n  - PENDING\n  - PAID\n  - SHIPPED\n  - DELIVERED\n  - REFUNDED",
  ],
  [
    "whole",
    "a.json",
    '{\n  "$comment": "!",\n\n  "properties": { "status": { "type": ["string", "null"], "enum": ["PENDING", "PAID", "SHIPPED", "DELIVERED", null, "REFUNDED"] } }\n}',
  ],
  [
    "whole",
    "a.xsd",
    '<!-- ! -->\n<restriction><enumeration value="PENDING"/><enumeration value="PAID"/><enumeration value="SHIPPED"/><enumeration value="DELIVERED"/>\n<enumeration id="r"\n  value=\'REFUNDED\'><annotation/></enumeration></restriction>',
  ],
  [
    "whole",
    "a.xml",
    '<!-- ! -->\n<changeSet>\n<insert><column name="id" value="1"/><column name="code" value="PENDING"/></insert>\n<insert><column name="id" value="2"/><column name="code" value="PAID"/></insert>\n<insert><column name="id" value="3"/><column name="code" value="SHIPPED"/></insert>\n<insert><column name="id" value="4"/><column name="code" value="DELIVERED"/></insert>\n<insert><column name="id" value="5"/><column name="code" value="REFUNDED"/></insert>\n</changeSet>',
  ],
  [
    "whole",
    "a.xml",
    "<!-- ! -->\n<list>\n<v>PENDING</v><v>PAID</v><v>SHIPPED</v><v>DELIVERED</v>\n<v>\n  REFUNDED\n</v></list>",
  ],
  ["whole", "a.properties", "s.refunded=x\n# !\ns.pending=a\ns.paid: b\ns.shipped = c \\\n  more\ns.delivered="],
  [
    "whole",
    "a.properties",
    "# !\ns.pending=a\ns.paid=b\ns.shipped=c\ns.delivered=d\n\n# later\nother=1\n  s.refunded=e",
  ],
  [
    "whole",
    "a.properties",
    "# !\n# Labels\n\ns.title=a\n\ns.pending=a\ns.paid=b\ns.shipped=c\ns.delivered=d\ns.refunded=e",
  ],
  [
    "whole",
    "a.md",
    "<!-- ! -->\n| S | x |\n|-|-|\n| PENDING | a \\| b |\n| `PAID` | |\n| **SHIPPED** | |\n| [DELIVERED](#d) | |\n|REFUNDED (new)||",
  ],
  [
    "whole",
    "a.md",
    "<!-- ! -->\n* `PENDING`\n* `PAID` - paid\n  and more\n\n* `SHIPPED`\n* `DELIVERED`, `REFUNDED`: done",
  ],
  ["whole", "a.md", "<!-- ! -->\nOne of `PENDING`, `PAID`,\n`SHIPPED`, `DELIVERED` or\n`REFUNDED`."],
  ["whole", "a.md", "<!-- ! -->\n```ts\nenum S {\n  PENDING,\n  PAID,\n  SHIPPED,\n  DELIVERED,\n  REFUNDED,\n}\n```"],
  [
    "whole",
    "a.md",
    "<!-- ! -->\n**PENDING**: a\n\n**PAID**: b\n\n**SHIPPED**: c\n\n**DELIVERED**: d\n\n**REFUNDED**: e",
  ],
  ["whole", "a.md", "<!-- ! -->\n- [x] PENDING\n- [x] PAID\n- [x] SHIPPED\n- [x] DELIVERED\n- [ ] REFUNDED"],
  [
    "whole",
    "a.vue",
    '<template><p>It\'s</p></template>\n<script>\n// !\nconst A = ["PENDING", "PAID", "SHIPPED", "DELIVERED", "REFUNDED"];\n</script>',
  ],
  [
    "whole",
    "a.html",
    '<p>x</p>\n<script>\n// !\nconst A = ["PENDING", "PAID", "SHIPPED", "DELIVERED", "REFUNDED"];\n</script>',
  ],
  ["whole", "C.java", java("// !\nObject a = concat(of(PENDING, PAID, SHIPPED, DELIVERED), of(Status.REFUNDED));")],
  [
    "whole",
    "C.java",
    java(
      "static {\n// !\nm.put(PENDING, 1); m.put(PAID, 2);\nm.put(SHIPPED, 3);\nm.put(DELIVERED, 4);\nlog();\nif (on) {\nm.putIfAbsent(REFUNDED, 5);\n}\n}",
    ),
  ],
  [
    "whole",
    "C.java",
    java(
      "static {\n// !\nm.put(PENDING, 1);\nm.put(PAID, 2);\nm.put(SHIPPED, 3);\nm.put(DELIVERED, 4);\nif (on) m.put(REFUNDED, 5);\n}",
    ),
  ],
  [
    "whole",
    "C.java",
    java(
      "// !\nObject a = List.of(new Plain(PENDING), new Plain(PAID), new Plain(SHIPPED), new Plain(DELIVERED), Fancy.of(REFUNDED, 1));",
    ),
  ],
  ["whole", "C.java", java("// !\nObject a = b.add(REFUNDED).add(PENDING).add(PAID).add(SHIPPED).add(DELIVERED);")],
  [
    "whole",
    "C.java",
    java(
      "// !\nint f(Status s) { if (s == PENDING) return 1; if (PAID.equals(s)) return 2; if (s == SHIPPED || s == DELIVERED) return 3; return REFUNDED == s ? 4 : 0; }",
    ),
  ],
  [
    "whole",
    "C.java",
    java(
      '// !\nStatus f(String s) { switch (s) { case "a": return PENDING; case "b": { log(); return PAID; } case "c": return SHIPPED; case "d": return DELIVERED; } if (x) { return REFUNDED; } throw e; }',
    ),
  ],
  [
    "whole",
    "C.java",
    java("// !\nString q = \"\"\"\n  s in ('PENDING', 'PAID', 'SHIPPED',\n  'DELIVERED', 'REFUNDED')\"\"\";"),
  ],
  [
    "whole",
    "C.java",
    java("enum Dto {\n// !\nUNKNOWN, PENDING, PAID, SHIPPED, DELIVERED,\n/** New. */ @Deprecated REFUNDED(1) { }\n}"),
  ],
  [
    "whole",
    "C.java",
    java(
      "// !\nint f(Status s) { return switch (s) { case PENDING, PAID -> 1; case SHIPPED -> 2; case DELIVERED, REFUNDED -> 3; default -> 0; }; }",
    ),
  ],
  [
    "lacks",
    "a.ts",
    '// !\nconst A = { all: ["PENDING", "PAID", "SHIPPED", "DELIVERED"], last: ["DELIVERED", "REFUNDED"] };',
  ],
  [
    "lacks",
    "a.ts",
    '// !\nconst A = ["PENDING", "PAID", "SHIPPED", "DELIVERED" /* , "REFUNDED" */, "REFUNDED_LATE", "NOT REFUNDED", "refunded"];',
  ],
  ["lacks", "a.ts", '// !\nconst A = ["PENDING", "PAID", "SHIPPED", "DELIVERED"], B = ["REFUNDED"];'],
  ["lacks", "a.ts", '// !\ntype A = "PENDING" | "PAID" | "SHIPPED" | "DELIVERED"\ntype B = A | "REFUNDED"'],
  [
    "lacks",
    "a.ts",
    '// !\nconst N = { PENDING: "PAID", PAID: "SHIPPED", SHIPPED: "DELIVERED", DELIVERED: ok ? "REFUNDED" : "PENDING" };',
  ],
  ["lacks", "a.ts", '// !\ncheck(["PENDING", "PAID", "SHIPPED", "DELIVERED"]);\ncheck(["DELIVERED", "REFUNDED"]);'],
  ["lacks", "a.ts", "// !\nenum A { PENDING, PAID, SHIPPED, DELIVERED }\nenum B { REFUNDED }"],
  [
    "lacks",
    "a.py",
    '# !\nclass A(Enum):\n    PENDING = 1\n    PAID = 2\n    SHIPPED = 3\n    DELIVERED = 4\n    #REFUNDED = 5\n    """\n    REFUNDED = 5\n    """\nclass B(Enum):\n    REFUNDED = 1',
  ],
  ["lacks", "a.py", '# !\nA = ["PENDING", "PAID", "SHIPPED",\n  "DELIVERED",#"REFUNDED",\n]'],
  [
    "lacks",
    "a.sql",
    "-- !\nCREATE TYPE s AS ENUM ('PENDING', 'PAID', 'SHIPPED', 'DELIVERED' /*, 'REFUNDED' */);\nCOMMENT ON TYPE s IS 'REFUNDED';\nUPDATE t SET s = 'REFUNDED' WHERE s IN ('REFUNDED');",
  ],
  [
    "lacks",
    "a.sql",
    "-- !\nINSERT INTO s VALUES ('PENDING'), ('PAID'), ('SHIPPED'), ('DELIVERED');\nDELETE FROM s WHERE code IN ('REFUNDED');",
  ],
  ["lacks", "a.yaml", "# !\n- PENDING\n- PAID\n- SHIPPED\n- DELIVERED\n---\n- DELIVERED\n- REFUNDED"],
  [
    "lacks",
    "a.yaml",
    "a:\n  # !\n  enum: [PENDING, PAID, SHIPPED, DELIVERED]\n  x-later: [REFUNDED]\nb:\n  enum: [REFUNDED]",
  ],
  [
    "lacks",
    "a.yaml",
    "# !\nPENDING: [PAID, REFUNDED]\nPAID: [SHIPPED, REFUNDED, PENDING]\nSHIPPED: [DELIVERED]\nDELIVERED: [REFUNDED]",
  ],
  [
    "lacks",
    "a.md",
    "<!-- ! -->\n- PENDING\n- PAID\n- SHIPPED\n- DELIVERED\n<!-- - REFUNDED -->\n\nREFUNDED is planned.",
  ],
  [
    "lacks",
    "a.md",
    "<!-- ! -->\n| From | To |\n|-|-|\n| PENDING | PAID, PENDING |\n| PAID | SHIPPED |\n| SHIPPED | DELIVERED |\n| DELIVERED (not REFUNDED) | REFUNDED |",
  ],
  [
    "lacks",
    "a.xml",
    '<!-- ! -->\n<e><v name="PENDING"/><v name="PAID"/><v name="SHIPPED"/><v name="DELIVERED" next="REFUNDED">REFUNDED</v><gone name="REFUNDED"/></e>',
  ],
  [
    "lacks",
    "C.java",
    java(
      "static {\n// !\nm.put(PENDING, PAID);\nm.put(PAID, SHIPPED);\nm.put(SHIPPED, DELIVERED);\nm.put(DELIVERED, REFUNDED);\nm.remove(REFUNDED);\n}",
    ),
  ],
  [
    "lacks",
    "C.java",
    java("// !\nObject a = Map.of(PENDING, PAID, PAID, SHIPPED, SHIPPED, DELIVERED, DELIVERED, REFUNDED);"),
  ],
  ["lacks", "C.java", java('// !\nObject a = Map.of(PENDING, "a", PAID, "b", SHIPPED, "c", DELIVERED, "REFUNDED");')],
  ["lacks", "C.java", java("// !\nObject a = of(PENDING, PAID, SHIPPED, DELIVERED), b = of(REFUNDED);")],
  [
    "lacks",
    "C.java",
    java(
      "void f() {\n// !\nvar all = of(PENDING, PAID, SHIPPED, DELIVERED);\nif (s == REFUNDED) return;\nvar last = of(REFUNDED);\n}",
    ),
  ],
  [
    "lacks",
    "C.java",
    java(
      "// !\nObject f() { log(REFUNDED); return List.of(PENDING, PAID, SHIPPED, DELIVERED); }\nObject g() { return List.of(REFUNDED); }",
    ),
  ],
  ["none", "a.ts", '// !\nexport const ALL = Object.values(Status);\nexport const LAST = ["DELIVERED", "REFUNDED"];'],
  ["none", "a.ts", 'export const LAST = ["DELIVERED", "REFUNDED"];\n// !\n'],
  ["none", "a.py", "# !\nALL = list(Status)\nLAST = [Status.DELIVERED, Status.REFUNDED]"],
  ["none", "a.yaml", "a:\n  # !\n  type: string\nb:\n  enum: [DELIVERED, REFUNDED]"],
  [
    "none",
    "C.java",
    java("// !\nSet<Status> all = EnumSet.allOf(Status.class);\nSet<Status> last = EnumSet.of(DELIVERED, REFUNDED);"),
  ],
  ["none", "C.java", java("// !\nvoid f() { go(); }\nvoid g() { use(PAID, DELIVERED, REFUNDED); }")],
];
