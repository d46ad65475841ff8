/** The files that the command line and the plugins take for queries. */
export const queryExtensions: readonly string[] = ['.xq', '.xqm', '.xqy', '.xquery', '.xql'];
