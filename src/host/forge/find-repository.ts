import { fatal } from "../../records/problems.js";
import type { Repository } from "../../records/settings.js";
import type { Config } from "../config/schema.js";
import type { Disk } from "../files/disk.js";
import { projectPath } from "../files/system.js";
import { readAddress, type RepositoryAddress } from "./address.js";
import { checkoutOf, isTag, originOf } from "./checkout.js";
import { findSubmodules } from "./submodules.js";

export interface PackageFacts {
  readonly name?: unknown;
  readonly repository?: unknown;
  /** An old spelling, of which npm takes the first. */
  readonly repositories?: unknown;
}

function fromConfig(url: string): RepositoryAddress {
  const address = readAddress(url);
  if (address) return { ...address, forge: address.forge ?? "github" };
  throw fatal({
    code: "bad-config",
    message: "The config's `repository` is not a web or clone address.",
    hint: "For example: https://github.com/owner/name",
  });
}

function fromPackage({ repository, repositories }: PackageFacts): Partial<RepositoryAddress> {
  const [first]: readonly unknown[] = [repositories ?? repository].flat();
  const { url, directory }: Record<string, unknown> =
    typeof first === "object" ? { ...first } : { url: first };
  return {
    ...(typeof url === "string" && readAddress(url)),
    ...(typeof directory === "string" && { directory }),
  };
}

/** From the config, else package.json, else the git remote. */
export async function findRepository(
  configured: Config["repository"],
  manifest: PackageFacts,
  { root, workTree }: { readonly root: string; readonly workTree: string | undefined },
  disk: Disk,
): Promise<Repository | undefined> {
  if (configured === false) return undefined;
  const given = typeof configured === "string" ? { url: configured } : (configured ?? {});
  const packaged = fromPackage(manifest);
  // An unknown host that the config does not name may have no web pages at all.
  const isUsable = packaged.url !== undefined && (given.forge ?? packaged.forge) !== undefined;
  let address = given.url === undefined ? (isUsable ? packaged : undefined) : fromConfig(given.url);
  if (workTree !== undefined) address ??= await originOf(root);
  const forge = given.forge ?? address?.forge;
  if (address?.url === undefined || !forge) return undefined;

  const checkout = workTree === undefined ? {} : await checkoutOf(root, disk);
  const branch = given.branch ?? checkout.branch ?? address.branch ?? "main";
  const revision = given.revision ?? checkout.commit ?? branch;
  const directory =
    given.directory ??
    (workTree === undefined
      ? (address.directory ?? packaged.directory ?? "")
      : projectPath(workTree, root));
  const isTagged =
    forge === "gitea" && given.revision !== undefined && (await isTag(workTree, revision));
  const repository = { url: address.url, forge, branch, revision, directory };
  const submodules = workTree ? await findSubmodules(workTree, repository, root, disk) : [];
  return {
    ...repository,
    ...(isTagged && { isTag: true }),
    ...(submodules.length > 0 && { submodules }),
  };
}
