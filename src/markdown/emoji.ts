/** One or more of `:tada:`. The colons in `10:30:45` and `std::link::Mode` open none. */
const SHORTCODES = /(?<![A-Za-z\d:/])(?::[a-z\d_+-]+:)+/g;

/** A function that turns GitHub's shortcodes into emoji. Undefined if these texts have none, which spares loading the names. */
export async function emojiFiller(
  texts: readonly string[],
): Promise<((text: string) => string) | undefined> {
  if (!texts.some((text) => text.includes(":") && text.search(SHORTCODES) !== -1)) return undefined;
  const { nameToEmoji } = await import("gemoji");
  const emojiFor = (shortcode: string, name: string): string =>
    (Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined) ?? shortcode;
  return (text) => text.replace(SHORTCODES, (run) => run.replace(/:([^:]+):/g, emojiFor));
}
