// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice A pool's constants other than its tokens.
/// @dev | beacon 160 | unused 48 | fee 24 | tickSpacing 24 |
type PoolTerms is uint256;

using PoolTermsLib for PoolTerms global;

library PoolTermsLib {
    /// @param spacing Must be positive
    function pack(address beaconAddress, uint24 feeRate, int24 spacing) internal pure returns (PoolTerms) {
        return PoolTerms.wrap((uint256(uint160(beaconAddress)) << 96) | (uint256(feeRate) << 24) | uint24(spacing));
    }

    function beacon(PoolTerms self) internal pure returns (address) {
        return address(uint160(PoolTerms.unwrap(self) >> 96));
    }

    function fee(PoolTerms self) internal pure returns (uint24) {
        return uint24(PoolTerms.unwrap(self) >> 24);
    }

    function tickSpacing(PoolTerms self) internal pure returns (int24) {
        return int24(uint24(PoolTerms.unwrap(self)));
    }
}
