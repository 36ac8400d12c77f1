import type { Baseline, Drift, Recorded } from "../../records/drift.js";
import { isAsRecorded } from "../../records/recorded.js";
import type { Selector } from "../../records/reference.js";
import { locateLines } from "../../source/likeness/by-lines.js";
import { nameOf, shortenLike, similarlyNamed } from "../../source/likeness/by-name.js";
import { beatsRival, clearWinner, LEAST_SCORE } from "../../source/likeness/convincing.js";
import { copiesOf } from "../../source/likeness/copies.js";
import { LEAST_PRESENCE, presenceMeter } from "../../source/likeness/presence.js";
import {
  isSubstantial,
  likeness,
  recordedTokens,
  snippetTokens,
} from "../../source/likeness/tokens.js";
import { selectSnippet } from "../../source/selectors/select.js";
import { viewSource, type SourceView } from "../../source/source-view.js";
import { fileNameOf } from "../../text/paths.js";
import { runOne, type Runtime, type Task } from "../runtime.js";
import { isPlainRange, isShortRename, movedTo } from "./sameness.js";
import { arrivalTest, searchFor, type Lost } from "./search.js";

/** Another file may always have had code like this, so more is asked of it than of the code's own file. */
const LEAST_SCORES = { sameFile: 0.7, fileGone: 0.7, otherFile: 0.8, otherFileAndName: 0.9 };

interface Candidate {
  readonly source: SourceView;
  readonly selector: Selector;
  readonly score: number;
  /** A candidate that cannot be chosen may still stand too close to another for that to be. */
  readonly eligible: boolean;
}

async function candidatesIn(
  source: SourceView,
  { selector, src, recorded }: Lost,
  fileGone: boolean,
): Promise<readonly Candidate[]> {
  const tokens = recordedTokens(recorded);
  const sameFile = source.file.path === src;
  const least = sameFile
    ? LEAST_SCORES.sameFile
    : fileGone
      ? LEAST_SCORES.fileGone
      : LEAST_SCORES.otherFile;
  const substantial = isSubstantial(tokens);

  const hasText = recorded.parts.length > 0;

  if (hasText && isPlainRange(selector)) {
    const found = sameFile
      ? undefined
      : await locateLines(selector.lines, recorded, source, !fileGone);
    // Copies that cannot be told apart still speak against a match in any other file.
    const hasCopies = recorded.parts.every((code) => copiesOf(code, source).length > 0);
    if (!found) return hasCopies ? [{ source, selector, score: 1, eligible: false }] : [];
    const looksRenamed =
      fileNameOf(src) === fileNameOf(source.file.path) ||
      (found.score === 1 && found.lines[0]?.[0] === selector.lines[0]?.[0]);
    const eligible = found.score >= least && (substantial || (fileGone && looksRenamed));
    return [
      { source, selector: { ...selector, lines: found.lines }, score: found.score, eligible },
    ];
  }

  if (hasText && nameOf(selector) !== undefined) {
    const candidates: Candidate[] = [];
    for (const match of await similarlyNamed(selector, tokens, source)) {
      const { score, renamed } = match;
      if ((renamed && !sameFile && !substantial) || isShortRename(tokens, match)) continue;
      const needed = !renamed
        ? least
        : !substantial
          ? 1
          : sameFile
            ? least
            : LEAST_SCORES.otherFileAndName;
      const isOldRival = (sameFile || fileGone) && !beatsRival(score, recorded);
      if (!isOldRival)
        candidates.push({
          source,
          selector: await shortenLike(selector, match, source),
          score,
          eligible: score >= needed,
        });
    }
    return candidates;
  }

  const found = await selectSnippet(source, selector);
  if (!found.ok) return [];
  const score = isAsRecorded(found.value, recorded)
    ? 1
    : likeness(tokens, snippetTokens(found.value));
  return score >= LEAST_SCORE
    ? [{ source, selector, score, eligible: score >= least && (fileGone || substantial) }]
    : [];
}

/** All of the lost code is one input, so that each file is read and parsed once. */
const searchProject: Task<
  null,
  { readonly lost: readonly Lost[]; readonly commentsCount: boolean },
  readonly (Drift | null)[]
> = {
  name: "search",
  start:
    () =>
    async ({ lost, commentsCount }, runtime) => {
      const searches = lost.map(searchFor);
      const views = runtime.searchable().flatMap((path) => {
        const possible = searches.filter((search) => search.mayHold(path));
        const file = possible.length > 0 ? runtime.peek(path) : undefined;
        return file && possible.some((search) => search.seemsToHold(file.text))
          ? viewSource(file, runtime)
          : [];
      });
      const drifts: (Drift | null)[] = [];
      for (const each of lost) {
        const search = searchFor(each);
        const fileGone = !(await runtime.read(each.src)).ok;
        const hasArrived = arrivalTest(each, runtime);
        const candidates: Candidate[] = [];
        for (const source of views) {
          const { path, text } = source.file;
          if (path === each.page || !search.mayHold(path) || !search.seemsToHold(text)) continue;
          if (path === each.src ? !each.hasStandIn : hasArrived(source.file))
            candidates.push(...(await candidatesIn(source, each, fileGone)));
        }
        const best = clearWinner(candidates);
        // A page may now show this file's code, so watch mode must follow it closely.
        if (best?.eligible) await runtime.read(best.source.file.path);
        const moved = best?.eligible
          ? await movedTo(best.selector, best.source, { ...each, commentsCount })
          : undefined;
        drifts.push(moved && !(each.hasStandIn && moved.edited) ? moved : null);
      }
      return drifts;
    },
};

/**
 * Looks for lost code in other files. Gives `moved` for each where exactly one place is convincing.
 * With `textThen`, a place that held the code already is noted as a lock would have it, and the search is made again.
 */
export async function relocate(
  lost: readonly Lost[],
  { textThen }: Baseline,
  commentsCount: boolean,
  runtime: Runtime,
): Promise<readonly (Drift | null)[]> {
  const found = new Map<Lost, Drift | null>();
  let open = new Map(lost.map((each) => [each, each.recorded]));
  while (open.size > 0) {
    const searches = [...open].map(([each, recorded]) => ({ ...each, recorded }));
    const drifts = await runOne(runtime.run, searchProject, { lost: searches, commentsCount });
    const next = new Map<Lost, Recorded>();
    for (const [index, [each, recorded]] of [...open].entries()) {
      const drift = drifts[index] ?? null;
      found.set(each, drift);
      const path = drift?.status === "moved" ? drift.to.src : each.src;
      if (!textThen || path === each.src || Object.hasOwn(recorded.elsewhere ?? {}, path)) continue;
      const old = (await textThen(each.recorded, path)) ?? "";
      const share = presenceMeter([recorded.parts.join("\n")], LEAST_PRESENCE)(old).get(0);
      if (share)
        next.set(each, { ...recorded, elsewhere: { ...recorded.elsewhere, [path]: share } });
    }
    open = next;
  }
  return lost.map((each) => found.get(each) ?? null);
}
