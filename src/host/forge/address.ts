import type { Forge } from "../../records/settings.js";
import { decodeUrlPart } from "../../text/urls.js";
import { attempt } from "../files/system.js";

/** What a clone address, a web address or npm's shorthand says of a repository. */
export interface RepositoryAddress {
  /** Its home page. It is rebuilt from parts, so no credentials survive. */
  readonly url: string;
  /** Absent where the host's name does not tell. */
  readonly forge?: Forge;
  /** These two come from an address that points inside, such as `…/tree/main/packages/cart`. */
  readonly branch?: string;
  readonly directory?: string;
}

const SHORTHAND_HOSTS: Readonly<Record<string, string>> = {
  github: "github.com",
  gitlab: "gitlab.com",
  bitbucket: "bitbucket.org",
  sourcehut: "git.sr.ht",
  gist: "gist.github.com",
};

const FORGE_HOSTS: readonly (readonly [RegExp, Forge])[] = [
  [/^gist\.github\.com$/, "gist"],
  [/^git\.sr\.ht$/, "sourcehut"],
  [/gitea|codeberg|forgejo/, "gitea"],
  [/github/, "github"],
  [/gitlab/, "gitlab"],
  [/bitbucket/, "bitbucket"],
];

/** Their web pages are not under `www.`, nor at a host for SSH or an alias of one, such as `github.com-work`. */
const PUBLIC_HOST =
  /^(?:(?:www|ssh|altssh)\.)?((?:gist\.)?github\.com|gitlab\.com|bitbucket\.org|git\.sr\.ht)(?:[-_].*)?$/;

/** A repository's own path, then the forge's word for a view of its files, a branch and a folder. GitLab's groups nest. */
const POINTS_INSIDE =
  /^(?<name>(?:\/[^/]+){2,}?)\/(?:-\/\w+|tree|blob|src\/(?:branch|tag|commit))\/(?<branch>[^/]+)\/?(?<directory>.*)/;
const POINTS_INSIDE_BITBUCKET =
  /^(?<name>(?:\/[^/]+){2})\/src\/(?<branch>[^/]+)\/?(?<directory>.*)/;

/** Spells an address so that `URL` can read it. */
function asUrl(remote: string): string {
  const [, site = "", name = ""] = /^(\w+):\/*(?:[^@/]*@)?(.+)/.exec(remote) ?? [];
  if (Object.hasOwn(SHORTHAND_HOSTS, site)) return `https://${SHORTHAND_HOSTS[site] ?? ""}/${name}`;
  if (/^[\w-][\w.-]*\/[\w.-]+$/.test(remote)) return `https://github.com/${remote}`;
  if (/^[\w-]+\.[\w.-]+(:\d+)?\/.+\//.test(remote)) return `https://${remote}`;
  const [, scheme = "ssh", rest = ""] =
    /^(?:(?:git\+)?(https?|ssh|git):(?:\/\/)?)?(.*)/is.exec(remote) ?? [];
  // As in `git@host:owner/name`, a colon may stand for the slash. Only after a scheme can it begin a port.
  const port = rest === remote ? "" : String.raw`(?::\d+(?=/))?`;
  const [, host, path = ""] =
    new RegExp(String.raw`^(?:[^/]*@)?([\w.-]{2,}${port})[:/]/?(?!/)(.+)`).exec(rest) ?? [];
  const isFolder = rest === remote && !/^[^/]*(@|\.[^/]*:)/.test(remote);
  return host === undefined || isFolder ? "" : `${scheme}://${host}/${path}`;
}

/** Undefined for a local folder, or anything else that has no web pages. */
export function readAddress(written: string): RepositoryAddress | undefined {
  const [remote = "", fragment = ""] = written.trim().split("#");
  const parsed = attempt(() => new URL(asUrl(remote)));
  if (!parsed) return undefined;
  const hostname = parsed.hostname.toLowerCase().replace(PUBLIC_HOST, "$1");
  const origin =
    parsed.protocol.startsWith("http") && hostname === parsed.hostname
      ? parsed.origin
      : `https://${hostname}`;
  const forge = FORGE_HOSTS.find(([host]) => host.test(hostname))?.[1];
  const path = parsed.pathname.replace(/\/+$/, "");
  const inside = (forge === "bitbucket" ? POINTS_INSIDE_BITBUCKET : POINTS_INSIDE).exec(path);
  const { name = path, branch, directory } = inside?.groups ?? {};
  // After `#`, npm also takes a range of versions, and its own pages add `#readme`.
  const named = /^(readme|semver:.*|)$/.test(fragment) ? undefined : fragment;
  return {
    url: origin + name.replace(/\.git$/, ""),
    forge,
    branch: branch === undefined ? named : decodeUrlPart(branch),
    directory: directory && decodeUrlPart(directory),
  };
}
