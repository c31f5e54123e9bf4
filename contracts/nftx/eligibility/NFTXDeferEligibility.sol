// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IEligibilitySource} from "../interfaces/IRuleSources.sol";
import {NFTXEligibility} from "./NFTXEligibility.sol";

/// @title Accepts whatever another contract accepts for one of its vaults
/// @notice `finalized()` speaks of the source and the vault id, which are fixed. The source's answers can change.
contract NFTXDeferEligibility is NFTXEligibility {
    address public deferAddress;
    uint256 public deferVaultId;

    event NFTXEligibilityInit(address deferAddress, uint256 deferVaultId);

    error SourceIsNotAContract(address source);

    /// @param configData `abi.encode(address source, uint256 sourceVaultId)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (address source, uint256 sourceVaultId) = abi.decode(configData, (address, uint256));
        __NFTXEligibility_init(source, sourceVaultId);
    }

    function name() external pure returns (string memory) {
        return "Defer";
    }

    function __NFTXEligibility_init(address source, uint256 sourceVaultId) public configures {
        if (source.code.length == 0) revert SourceIsNotAContract(source);
        deferAddress = source;
        deferVaultId = sourceVaultId;
        emit NFTXEligibilityInit(source, sourceVaultId);
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return IEligibilitySource(deferAddress).isEligible(deferVaultId, tokenId);
    }
}
