import type { AcceptedFinding } from "../../analysis/contract/result.js";
import { without } from "../accepted.js";
import { clip } from "../printable.js";
import { prose } from "./escape.js";
import { openAndFolded, section, type Link, type Room } from "./layout.js";
import { where } from "./places.js";

const OPEN_ACCEPTED = 8;
const MAX_REASON = 400;

export function acceptedSection(accepted: readonly AcceptedFinding[], link: Link, room: Room): string {
  const items = accepted.map(
    (it) => `${where(it, link, " in ")}${prose(without(it))}: ${prose(clip(it.reason, MAX_REASON))}`,
  );
  return section("Accepted in the description", openAndFolded(items, OPEN_ACCEPTED, room, "accepted finding"));
}
