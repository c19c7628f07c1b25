export const SWELL = "src/main/java/sea/Swell.java";
export const READING = "src/main/java/sea/Reading.java";

export const swell = (constants, name = "Swell") => `package sea;\npublic enum ${name} { ${constants} }\n`;

export const reading = (fields = "Swell swell;") => `package sea;
import jakarta.persistence.*;
@Entity
class Reading {
  @Id long id;
  ${fields}
}
`;

export const BY_NAME = "@Enumerated(EnumType.STRING) Swell swell;";

/** Some days before the base, as git and GitHub take a date. */
export const daysAgo = (days) => new Date(Date.UTC(2026, 5, 1) - days * 24 * 60 * 60 * 1000).toISOString();
