/** Finds the gists of a file by name. */
import { readGist, type Gist } from "./gist.js";
import { memberOf, membersOf } from "./members.js";
import type { OutlineToken, OutlineType } from "./model.js";
import { wordsIn } from "./names.js";
import { outlineOf } from "./outline.js";

export interface Gists {
  /** Those of the members that have a name. */
  named: (name: string) => Gist[];
  /** Those of the members whose code has it. */
  naming: (name: string) => Gist[];
}

/** An outline is twenty times the size of its text, and few members are asked for. So each is outlined again then. */
interface Member {
  name: string;
  owner: string;
  text: string;
  words: string[];
  gist?: Gist;
}

export function gistsOf(text: string): Gists {
  const members = membersIn(text);
  const named = lookUp(members, ({ name }) => [name]);
  return { named, naming: lookUp(members, ({ words }) => words) };
}

function membersIn(text: string): Member[] {
  const outline = outlineOf(text);
  const { tokens } = outline;
  return membersOf(outline)
    .filter(({ kind }) => kind !== "constant")
    .map(({ name, owner, range: [first, last], code }) => ({
      name,
      owner: owner ? nameOf(tokens, owner) : "",
      text: text.slice(tokens[first]!.start, tokens[last]!.end),
      words: code ? wordsIn(tokens, code) : [],
    }));
}

function nameOf(tokens: OutlineToken[], { kind, name, keyword }: OutlineType): string {
  return kind === "constant" ? tokens[(tokens[keyword - 1]!.pair?.open ?? keyword) - 1]!.text : name;
}

function lookUp(members: Member[], namesOf: (member: Member) => string[]): (name: string) => Gist[] {
  const index = new Map<string, Member[]>();
  return (name) => {
    for (const member of index.size === 0 ? members : [])
      for (const each of namesOf(member)) {
        const others = index.get(each);
        if (!others) index.set(each, [member]);
        else if (others.at(-1) !== member) others.push(member);
      }
    return (index.get(name) ?? []).map(gistOf);
  };
}

function gistOf(member: Member): Gist {
  if (member.gist) return member.gist;
  const { tokens, types } = outlineOf(`class A { ${member.text} }`);
  return (member.gist = readGist(tokens, memberOf(tokens, types[0]!.body.statements[0]!), member.owner));
}
