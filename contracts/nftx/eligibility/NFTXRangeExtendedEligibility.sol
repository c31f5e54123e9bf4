// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {CuratedEligibility} from "./CuratedEligibility.sol";
import {IdRange} from "./IdRange.sol";

/// @title Accepts a range of ids and a list of further ones, both of which its owner can edit
/// @notice A range that ends at 0 is empty.
contract NFTXRangeExtendedEligibility is CuratedEligibility, IdRange {
    event NFTXEligibilityInit(address owner, uint256 rangeStart, uint256 rangeEnd);

    /// @param configData `abi.encode(address owner, uint256 start, uint256 end)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (address firstOwner, uint256 start, uint256 end) = abi.decode(configData, (address, uint256, uint256));
        __NFTXEligibility_init(firstOwner, start, end);
    }

    function setEligibilityPreferences(uint256 start, uint256 end) external onlyOwner {
        _setRange(start, end);
    }

    /// @notice Edits the list. An id in the range stays eligible whatever the list says.
    function setUniqueEligibilities(uint256[] calldata tokenIds, bool inSet) external onlyOwner {
        _setMembers(tokenIds, inSet);
    }

    function name() external pure returns (string memory) {
        return "RangeExtended";
    }

    function __NFTXEligibility_init(address firstOwner, uint256 start, uint256 end) public configures {
        _setFirstOwner(firstOwner);
        _setRange(start, end);
        emit NFTXEligibilityInit(firstOwner, start, end);
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return (rangeEnd() != 0 && _inRange(tokenId)) || isUniqueEligible(tokenId);
    }
}
