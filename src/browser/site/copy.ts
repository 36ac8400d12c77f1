import { create } from "../dom.js";

const CONFIRM_MS = 1500;

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A site served over plain HTTP has no clipboard API.
    const field = document.body.appendChild(create("textarea", { class: "sr-only" }, text));
    field.select();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- it is the only way there
    document.execCommand("copy");
    field.remove();
  }
}

export function addCopyButtons(): void {
  const announcer = create("span", { class: "sr-only", role: "status" });
  document.querySelector("main")?.append(announcer);
  for (const pre of document.querySelectorAll("figure.code pre")) {
    const button = create("button", {
      type: "button",
      class: "icon-button copy-button",
      "aria-label": "Copy code",
      title: "Copy code",
    });
    const show = (copied: boolean): void => {
      button.classList.toggle("copied", copied);
      announcer.textContent = copied ? "Copied" : "";
    };
    button.addEventListener("click", () => {
      void copy(pre.textContent).then(() => {
        button.focus();
        show(true);
        setTimeout(show, CONFIRM_MS, false);
      });
    });
    pre.before(button);
  }
}
