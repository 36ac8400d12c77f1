import { isMarkdown } from "../../../text/paths.js";
import type { LinkClaim } from "../claims/claim.js";
import { isInManual } from "../file-roles.js";
import type { ClaimsOf, Finding, Inquiry, OnPage } from "../finding.js";
import { addressOf, namesLines, targetsOf, type InwardLink } from "./addresses.js";
import { fragmentJudge } from "./dead-fragment.js";
import { deadLink } from "./dead-link.js";
import { routeFinder } from "./routes.js";
import { shiftedLines } from "./shifted-lines.js";

/** What the `link` step has learnt, by the project's dialect. Paths start at the top of the work tree. */
export interface Site {
  /** Matches the start of the repository's own web addresses. */
  readonly own: RegExp | undefined;
  /** Docusaurus also tries a link such as `api/store.md` from the top of its docs, wherever those are. */
  readonly startsAnywhere: boolean;
  readonly targetOf: (claim: OnPage<LinkClaim>) => string | undefined;
  /** With those of the Markdown that the page includes. Undefined if the site adds ids of its own. */
  readonly anchorsIn: (page: string) => readonly string[] | undefined;
}

export interface LinkVerdicts {
  readonly findings: readonly Finding[];
  readonly checked: number;
  /** They lead to no file, and never did. */
  readonly unproven: ClaimsOf<"link">;
}

function presentTarget(
  claim: OnPage<LinkClaim>,
  address: InwardLink,
  site: Site,
  { timeline }: Inquiry,
): string | undefined {
  const page = claim.page.path;
  const isBare = site.startsAnywhere && isInManual(page) && !/^[./]|^$/.test(address.path);
  const targets = [address, ...(isBare ? [{ ...address, path: `/${address.path}` }] : [])].flatMap(
    (each) => targetsOf(each, page),
  );
  const present = targets.filter(({ path }) => timeline.mayExist(path));
  // A folder shows its README, so that is where its fragments are.
  const file = present.find(({ path }) => timeline.kindAt(path) === "file");
  return site.targetOf(claim) ?? (file ?? present[0])?.path;
}

export async function judgeLinks(
  claims: ClaimsOf<"link">,
  site: Site,
  inquiry: Inquiry,
): Promise<LinkVerdicts> {
  const deadFragment = fragmentJudge(site, inquiry);
  const mayBeServed = routeFinder(inquiry);
  const findings: Finding[] = [];
  /** Dead links that name a path, as opposed to a web address. */
  const deadPaths: Finding[] = [];
  const unproven: OnPage<LinkClaim>[] = [];
  let checked = 0;
  for (const claim of claims) {
    const address = addressOf(claim.url, site.own);
    if (!address) continue;
    const path = presentTarget(claim, address, site, inquiry);
    const found =
      path === undefined
        ? await deadLink(claim, address, mayBeServed, inquiry)
        : namesLines(address)
          ? await shiftedLines(claim, address, path, inquiry)
          : isMarkdown(path)
            ? await deadFragment(claim, address, path)
            : undefined;
    if (found) (path === undefined && !address.prefix ? deadPaths : findings).push(found);
    if (found || path !== undefined) checked++;
    else unproven.push(claim);
  }
  // What git ignores is made by a build, and may well be there for the reader.
  const ignored = await inquiry.archive.ignored(deadPaths.map(({ about }) => about));
  findings.push(...deadPaths.filter(({ about }) => !ignored.has(about)));
  return { findings, checked, unproven };
}
