/** Takes the place of misspelt-options.ts in a browser's bundle, unless that is built for development. */
export function warnOfMisspeltOptions(): void {}
