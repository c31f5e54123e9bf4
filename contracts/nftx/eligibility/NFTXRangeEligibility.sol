// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IdRange} from "./IdRange.sol";
import {NFTXEligibility} from "./NFTXEligibility.sol";

/// @title Accepts the ids in a fixed range, both ends included
contract NFTXRangeEligibility is NFTXEligibility, IdRange {
    event NFTXEligibilityInit(uint256 rangeStart, uint256 rangeEnd);

    /// @param configData `abi.encode(uint256 start, uint256 end)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (uint256 start, uint256 end) = abi.decode(configData, (uint256, uint256));
        __NFTXEligibility_init(start, end);
    }

    function name() external pure returns (string memory) {
        return "Range";
    }

    function __NFTXEligibility_init(uint256 start, uint256 end) public configures {
        _setRange(start, end);
        emit NFTXEligibilityInit(start, end);
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return _inRange(tokenId);
    }
}
