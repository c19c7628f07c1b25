/** The routes that registering an App needs. */
export const setupRoutes = [];
