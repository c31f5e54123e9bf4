// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {ICryptoKitties, ICryptoPunks} from "./ILegacyCollections.sol";

enum AssetKind {
    ERC721,
    ERC1155,
    CryptoPunks,
    CryptoKitties
}

/// @notice An NFT contract and the transfer rules that it follows.
struct Collection {
    address token;
    AssetKind kind;
}

using CollectionLib for Collection global;

/// @title Moves NFTs in and out of the calling contract, under each kind of collection's rules
library CollectionLib {
    error NotNFTOwner();
    error NFTNotReceived(uint256 tokenId);

    /// @notice Takes NFTs from `msg.sender`, and from nobody else: an approval can only serve the one who gave it.
    /// @param amounts Read for ERC-1155 only
    function takeFromCaller(Collection memory self, uint256[] calldata ids, uint256[] calldata amounts) internal {
        if (self.kind == AssetKind.ERC1155) {
            IERC1155(self.token).safeBatchTransferFrom(msg.sender, address(this), ids, amounts, "");
        } else if (self.kind == AssetKind.CryptoPunks) {
            for (uint256 i; i < ids.length; ++i) _takePunk(ICryptoPunks(self.token), ids[i]);
        } else {
            for (uint256 i; i < ids.length; ++i) _take721(IERC721(self.token), ids[i]);
        }
    }

    /// @param amount Read for ERC-1155 only
    function sendTo(Collection memory self, address to, uint256 id, uint256 amount) internal {
        if (self.kind == AssetKind.ERC721) IERC721(self.token).safeTransferFrom(address(this), to, id);
        else if (self.kind == AssetKind.ERC1155)
            IERC1155(self.token).safeTransferFrom(address(this), to, id, amount, "");
        else if (self.kind == AssetKind.CryptoPunks) ICryptoPunks(self.token).transferPunk(to, id);
        else ICryptoKitties(self.token).transfer(to, id);
    }

    /// @notice Lets `taker` take these NFTs. Where the collection has operators, it becomes one and stays one, so it
    /// must be a contract that takes from its caller only.
    function allow(Collection memory self, address taker, uint256[] memory ids) internal {
        if (self.kind == AssetKind.CryptoPunks) {
            for (uint256 i; i < ids.length; ++i) ICryptoPunks(self.token).offerPunkForSaleToAddress(ids[i], 0, taker);
        } else if (self.kind == AssetKind.CryptoKitties) {
            for (uint256 i; i < ids.length; ++i) ICryptoKitties(self.token).approve(taker, ids[i]);
        } else if (!IERC721(self.token).isApprovedForAll(address(this), taker)) {
            // ERC-721 and ERC-1155 share these two functions.
            IERC721(self.token).setApprovalForAll(taker, true);
        }
    }

    /// @dev Anyone can trigger the purchase of a punk that is on offer, so the offer alone proves nothing.
    function _takePunk(ICryptoPunks punks, uint256 id) private {
        if (punks.punkIndexToAddress(id) != msg.sender) revert NotNFTOwner();
        punks.buyPunk(id);
    }

    /// @dev Asking for the owner afterwards costs less than a safe transfer's callback and proves more.
    function _take721(IERC721 token, uint256 id) private {
        token.transferFrom(msg.sender, address(this), id);
        if (token.ownerOf(id) != address(this)) revert NFTNotReceived(id);
    }
}
