// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ProvenIds} from "./ProvenIds.sol";

/// @title Accepts the ids of a Merkle tree, each once it has been proven with `processToken`
contract NFTXMerkleEligibility is ProvenIds {
    /// @param configData `abi.encode(bytes32 root, string description, string leavesURI)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (bytes32 root, string memory description, string memory leavesURI) = abi.decode(
            configData,
            (bytes32, string, string)
        );
        __NFTXEligibility_init(root, description, leavesURI);
    }

    function name() external pure returns (string memory) {
        return "Merkle";
    }

    function __NFTXEligibility_init(
        bytes32 root,
        string memory description,
        string memory leavesURI
    ) public configures {
        _setTree(root, description, leavesURI);
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return _isProven(tokenId);
    }
}
