// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ConfigData} from "./ConfigData.sol";
import {IdSet} from "./IdSet.sol";
import {NFTXEligibility} from "./NFTXEligibility.sol";

/// @title Accepts the ids on a fixed list
contract NFTXListEligibility is NFTXEligibility, IdSet {
    event NFTXEligibilityInit(uint256[] tokenIds);

    /// @param configData `abi.encode(uint256[] tokenIds)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        __NFTXEligibility_init(ConfigData.idsAt(configData, 0));
    }

    function name() external pure returns (string memory) {
        return "List";
    }

    function __NFTXEligibility_init(uint256[] calldata tokenIds) public configures {
        _setMembers(tokenIds, true);
        emit NFTXEligibilityInit(tokenIds);
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return isUniqueEligible(tokenId);
    }
}
