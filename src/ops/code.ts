import { dataSlice, getCreateAddress, id, type Provider } from "ethers";
import type { Artifact } from "./blueprint";
import { orNothing } from "./node";

/** An account that nobody has the key of, so its nonce is 0 on every chain. */
const NOBODY = dataSlice(id("estuary.nobody"), 12);
/** How many contracts a constructor may create and remember. */
const CHILDREN = [1, 2, 3, 4];

/** What the compiler leaves open: an immutable is a PUSH32 of zero, a library's address a marker. */
const BLANKS = /(?<=7f)0{64}|__\$[0-9a-f]{34}\$__/g;

/** The values that fill an artifact's blanks in `code`; nothing if the two differ anywhere else. */
export function filledBlanks({ deployedBytecode }: Artifact, code: string): bigint[] | undefined {
  if (code.length !== deployedBytecode.length) return undefined;
  const values = new Set<bigint>();
  const filled = deployedBytecode.replace(BLANKS, (blank, at: number) => {
    const value = code.slice(at, at + blank.length);
    values.add(BigInt(`0x${value}`));
    return value;
  });
  return filled === code ? [...values] : undefined;
}

/**
 * The code that `creationData` would leave at `address`, immutables and all; nothing if its constructor reverts. The
 * constructor runs in a call, at another address, so that address and its children's are then put right.
 */
export async function codeFrom(provider: Provider, creationData: string, address: string): Promise<string | undefined> {
  const code = await orNothing(provider.call({ from: NOBODY, data: creationData }));
  const family = (parent: string): string[] =>
    [parent, ...CHILDREN.map((nonce) => getCreateAddress({ from: parent, nonce }))].map((member) =>
      member.slice(2).toLowerCase(),
    );
  const real = family(address);
  const simulated = family(getCreateAddress({ from: NOBODY, nonce: 0 }));
  return code && simulated.reduce((text, member, index) => text.replaceAll(member, real[index]), code);
}

/** The implementation behind an EIP-1167 clone, which may carry arguments after its code. */
export function cloneTarget(code: string): string | undefined {
  const [, target] = /^0x363d3d373d3d3d363d73([0-9a-f]{40})5af43d82803e903d91602b57fd5bf3/.exec(code) ?? [];
  return target && `0x${target}`;
}
