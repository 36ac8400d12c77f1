import type { Outcome } from "../../records/diagnostic.js";
import type { Context, Drift, Recorded } from "../../records/drift.js";
import type { Selector, Snippet } from "../../records/reference.js";
import type { Span } from "../../records/text.js";
import { answerEach, type FileTask } from "../file-task.js";

export interface SelectedSpans {
  readonly selector: Selector;
  readonly spans: readonly Span[];
}

export const findContexts: FileTask<null, SelectedSpans, Context> = {
  name: "context",
  label: "Placing",
  async start() {
    const { contextOf } = await import("../../source/context/index.js");
    return answerEach(({ selector, spans }, source) => contextOf(source, selector, spans));
  },
};

interface Doubt {
  readonly selector: Selector;
  readonly extraction: Outcome<Snippet>;
  readonly recorded: Recorded;
  /** The target that the record is of, if the author has since chosen other code. */
  readonly oldTarget?: string;
}

export const judgeFiles: FileTask<
  { readonly commentsCount: boolean; readonly hasHooks: boolean },
  Doubt,
  Drift
> = {
  name: "judge",
  label: "Comparing",
  async start(shared) {
    const { judge, judgeRepointed } = await import("./judge.js");
    return answerEach(({ extraction, oldTarget, ...doubt }, source) =>
      oldTarget === undefined
        ? judge(extraction, source, { ...doubt, ...shared })
        : judgeRepointed(extraction, source, { ...doubt, ...shared }, oldTarget),
    );
  },
};
