import { create, withStorage } from "./dom.js";

const SCROLL_KEY = "mddoc-scroll";
const shownVersion = document.currentScript?.dataset.version;

/** Browsers restore the position themselves only if the address has no fragment. */
function restoreScroll(): void {
  const saved = withStorage(() => sessionStorage.getItem(SCROLL_KEY));
  withStorage(() => sessionStorage.removeItem(SCROLL_KEY));
  if (saved) addEventListener("load", () => scrollTo({ top: Number(saved), behavior: "instant" }));
}

function showProblems(problems: string): void {
  document.querySelector(".mddoc-problems")?.remove();
  if (problems === "") return;
  const lines = problems.split("\n").map((line) => {
    const kind =
      /^(error|warning)\[/.exec(line)?.[1] ??
      (line.startsWith("  - ") ? "removed" : line.startsWith("  + ") ? "added" : "");
    return create("span", { class: kind }, `${line}\n`);
  });
  const count = problems.match(/^(error|warning)\[/gm)?.length ?? 0;
  const summary = create("summary", {}, `mddoc: ${count} ${count === 1 ? "problem" : "problems"}`);
  const details = create("pre", { tabindex: "0" }, ...lines);
  document.body.append(create("details", { class: "mddoc-problems", open: "" }, summary, details));
}

let events: EventSource | undefined;

/** A browser allows six connections to one host, so a tab that is not in view gives up its own. */
function listen(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/__mddoc/events");
  events.addEventListener("message", ({ data }: MessageEvent<string>) => {
    const { version, problems } = JSON.parse(data) as { version: string; problems: string };
    if (version === shownVersion) {
      showProblems(problems);
      return;
    }
    withStorage(() => sessionStorage.setItem(SCROLL_KEY, String(scrollY)));
    location.reload();
  });
}

document.head.append(create("link", { rel: "stylesheet", href: "/__mddoc/reload.css" }));
document.addEventListener("visibilitychange", listen);
restoreScroll();
listen();
