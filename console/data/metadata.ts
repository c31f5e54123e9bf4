import { useQuery } from "@tanstack/react-query";
import { Contract, decodeBase64, toUtf8String } from "ethers";
import { z } from "zod/v4";
import type { Collection } from "../../src/market/collection";

const ABI = ["function tokenURI(uint256) view returns (string)", "function uri(uint256) view returns (string)"];

const metadata = z.object({
  name: z.string().optional().catch(undefined),
  // An `img` runs no script of an SVG's, and loads nothing that the SVG links to.
  image: z.string().startsWith("data:image/").optional().catch(undefined),
});

export type Metadata = z.infer<typeof metadata>;

async function readMetadata({ address, kind, provider }: Collection, id: bigint): Promise<Metadata> {
  const token = new Contract(address, ABI, provider);
  const uri: string = await (kind === "ERC-1155" ? token.uri(id) : token.tokenURI(id));
  const [, format, body] = /^data:application\/json([^,]*),(.*)$/s.exec(uri) ?? [];
  if (body === undefined) return {};
  if (format.endsWith(";base64")) return metadata.parse(JSON.parse(toUtf8String(decodeBase64(body))));
  return metadata.parse(JSON.parse(body.trimStart().startsWith("{") ? body : decodeURIComponent(body)));
}

/** An NFT's metadata if it is on the chain. A link is not followed: it would tell a stranger who is looking. */
export function useMetadata(collection: Collection, id: bigint): Metadata {
  const queryFn = (): Promise<Metadata> => readMetadata(collection, id).catch(() => ({}));
  return useQuery({ queryKey: ["metadata", collection.address, id], queryFn, staleTime: Infinity }).data ?? {};
}
