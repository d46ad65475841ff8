/** The default language of the dynamic context. It does not follow the host, so results are the same anywhere. */
export const defaultLanguage = 'en';

/** The canonical form of a language tag, if it is well-formed and an `Intl` service has data for it. */
export function supportedLanguage(
  service: { supportedLocalesOf(tag: string): string[] },
  tag: string,
): string | undefined {
  try {
    return service.supportedLocalesOf(tag)[0];
  } catch {
    return undefined;
  }
}
