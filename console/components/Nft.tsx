import type { ReactElement, ReactNode } from "react";
import type { Collection } from "../../src/market/collection";
import { useMetadata } from "../data/metadata";
import { shortId } from "../format";
import { Art } from "./Art";
import { Foreign } from "./Foreign";

interface NftProps {
  collection: Collection;
  id: bigint;
  copies?: bigint;
  /** With `onToggle`, the tile is a button that chooses the NFT. */
  chosen?: boolean;
  onToggle?(): void;
  children?: ReactNode;
}

export function Picture({ collection, id }: Pick<NftProps, "collection" | "id">): ReactElement {
  const { image } = useMetadata(collection, id);
  return image ? <img src={image} alt="" /> : <Art seed={`${collection.address} ${id}`} />;
}

export function Nft({ collection, id, copies = 1n, chosen, onToggle, children }: NftProps): ReactElement {
  const { name } = useMetadata(collection, id);
  const content = (
    <>
      <Picture collection={collection} id={id} />
      <span className="caption">
        <strong title={`${id}`}>
          {shortId(id)}
          {copies > 1n && ` × ${copies}`}
        </strong>
        {name && <Foreign text={name} />}
        {children}
      </span>
    </>
  );
  return onToggle ? (
    <button type="button" className="nft" aria-pressed={chosen} onClick={onToggle}>
      {content}
    </button>
  ) : (
    <div className="nft">{content}</div>
  );
}
