/** A second `setup` becomes `setup-1`, and a third `setup-2`. */
export function numberedId(slug: string, taken: ReadonlySet<string>): string {
  let id = slug;
  for (let count = 1; taken.has(id); count++) id = `${slug}-${count}`;
  return id;
}

/** A tool that draws `:rocket:` as a picture leaves it out of a heading's id. `std::vec::Vec` has none. */
export function withoutShortcodes(text: string): string {
  return text.replace(/(?<![\w:])(?::[a-z\d_+-]+:)+(?![\w:])/g, "");
}
