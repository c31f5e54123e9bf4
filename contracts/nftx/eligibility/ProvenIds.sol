// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {NFTXEligibility} from "./NFTXEligibility.sol";

/// @title Ids that have been proven to be leaves of a Merkle tree
/// @notice A leaf is the keccak256 of an id's decimal digits; a parent is that of its two children, smaller first.
/// Anyone proves an id, once and for good.
/// @dev Leaves are hashed only once. To pass an inner node off as a leaf, both of its children would have to be
/// hashes made of ASCII digits alone.
abstract contract ProvenIds is NFTXEligibility {
    bytes32 public merkleRoot;
    /// @notice What the tree stands for, in words.
    string public merkleReference;
    /// @notice Where the full list can be found, for building proofs.
    string public merkleLeavesURI;
    mapping(bytes32 leaf => bool proven) public validTokenHashes;

    event NFTXEligibilityInit(bytes32 merkleRoot, string merkleReference, string merkleLeavesURI);
    event TokenProven(uint256 tokenId);

    error MissingProofs(uint256 ids, uint256 proofs);

    function processTokens(
        uint256[] calldata tokenIds,
        bytes32[][] calldata merkleProofs
    ) external returns (bool[] memory verdicts) {
        if (merkleProofs.length < tokenIds.length) revert MissingProofs(tokenIds.length, merkleProofs.length);
        verdicts = new bool[](tokenIds.length);
        for (uint256 i; i < tokenIds.length; ++i) verdicts[i] = processToken(tokenIds[i], merkleProofs[i]);
    }

    /// @notice False once this proof has proven this id. Failed proofs are not remembered.
    function requiresProcessing(uint256 tokenId, bytes32[] calldata merkleProof) external view returns (bool) {
        bytes32 leaf = _leaf(tokenId);
        return !(validTokenHashes[leaf] && MerkleProof.verifyCalldata(merkleProof, merkleRoot, leaf));
    }

    /// @notice Marks the id if the proof holds. A bad proof answers false and changes nothing. A good one for an id
    /// that is marked already answers whether the id is eligible now.
    function processToken(uint256 tokenId, bytes32[] calldata merkleProof) public returns (bool valid) {
        bytes32 leaf = _leaf(tokenId);
        if (!MerkleProof.verifyCalldata(merkleProof, merkleRoot, leaf)) return false;
        if (validTokenHashes[leaf]) return _isEligible(tokenId);
        validTokenHashes[leaf] = true;
        emit TokenProven(tokenId);
        return true;
    }

    function _setTree(bytes32 root, string memory description, string memory leavesURI) internal {
        merkleRoot = root;
        merkleReference = description;
        merkleLeavesURI = leavesURI;
        emit NFTXEligibilityInit(root, description, leavesURI);
    }

    function _isProven(uint256 tokenId) internal view returns (bool) {
        return validTokenHashes[_leaf(tokenId)];
    }

    function _leaf(uint256 tokenId) private pure returns (bytes32) {
        return keccak256(bytes(LibString.toString(tokenId)));
    }
}
