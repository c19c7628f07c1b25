/** A question that the sources cannot settle. The message is a clause that gives the cause. */
export class Undecidable extends Error {}
