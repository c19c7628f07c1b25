export { serve, worker } from "./serve.js";
export { SetupError } from "./setup-error.js";
