// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {INameRegistrar} from "../interfaces/IRuleSources.sol";
import {ProvenIds} from "./ProvenIds.sol";

/// @title Accepts proven ENS names that have long enough to run
contract NFTXENSMerkleEligibility is ProvenIds {
    address private immutable _registrar;

    /// @notice The seconds for which a name must still be registered.
    uint256 public minExpirationTime;

    constructor(address registrar) {
        _registrar = registrar;
    }

    /// @param configData `abi.encode(bytes32 root, string description, string leavesURI, uint256 minExpirationTime)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (bytes32 root, string memory description, string memory leavesURI, uint256 minSeconds) = abi.decode(
            configData,
            (bytes32, string, string, uint256)
        );
        __NFTXEligibility_init(root, description, leavesURI, minSeconds);
    }

    function targetAsset() external view override returns (address) {
        return _registrar;
    }

    function name() external pure returns (string memory) {
        return "ENSMerkleEligibility";
    }

    function __NFTXEligibility_init(
        bytes32 root,
        string memory description,
        string memory leavesURI,
        uint256 minSeconds
    ) public configures {
        minExpirationTime = minSeconds;
        _setTree(root, description, leavesURI);
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        if (!_isProven(tokenId)) return false;
        uint256 expiry = INameRegistrar(_registrar).nameExpires(tokenId);
        return expiry >= block.timestamp && expiry - block.timestamp >= minExpirationTime;
    }
}
