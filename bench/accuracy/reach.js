/**
 * javac's types do not tell which variants can arrive at a site. At these sites of JDK 25.0.3 that changes the level, or
 * leaves nothing to report. They are model-labelled from the sources.
 */
export const BY_REACH = {
  // Inside `if (value instanceof Number)`, and the new variant is no number.
  "java/lang/classfile/CodeBuilder.java:663": undefined,
  // In a private method that is called only from the arms for its own constants.
  "java/text/MessageFormat.java:1846": undefined,
  // In the arm of an outer switch that is for the same constants.
  "java/time/chrono/JapaneseDate.java:525": undefined,
  "java/time/chrono/ThaiBuddhistDate.java:326": undefined,
  // Inside `if (coe instanceof Instruction ins)`, and the new variants are no instructions.
  "jdk/internal/classfile/impl/ClassPrinterImpl.java:834": undefined,
  // The selector is a local that is only ever assigned old constants.
  "sun/net/www/protocol/http/HttpURLConnection.java:2269": undefined,
  // The two constants without a case leave the method before the switch.
  "sun/security/provider/certpath/RevocationChecker.java:382": "warning",
};
