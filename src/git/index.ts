export { baseSnapshot, type Base, type Refs } from "./base.js";
export { GitError } from "./command.js";
export { commitSnapshot } from "./commit.js";
export { olderSnapshot } from "./older.js";
export { openOtherRepository, openRepository, type Repository } from "./repository.js";
export { workTreeSnapshot } from "./work-tree.js";
