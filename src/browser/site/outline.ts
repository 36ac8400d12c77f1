const READING_LINE_PX = 120;

/** Marks, in the outline, the section that is being read. */
export function followOutline(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".outline a")];
  const topOf = (link: HTMLAnchorElement): number =>
    document.getElementById(decodeURIComponent(link.hash.slice(1)))?.getBoundingClientRect().top ??
    Infinity;
  const update = (): void => {
    const current = links.findLast((link) => topOf(link) < READING_LINE_PX);
    for (const link of links) link.classList.toggle("active", link === current);
  };
  addEventListener("scroll", update, { passive: true });
  update();
}
