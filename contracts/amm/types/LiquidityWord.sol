// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice All that a swap reads and seldom changes. A flash loan or a reward needs no other word.
/// @dev | liquidity 128 | unused 24 | lastMintTime 64 | cardinalityNext 16 | cardinality 16 | feeProtocol 4 + 4 |
type LiquidityWord is uint256;

using LiquidityWordLib for LiquidityWord global;

library LiquidityWordLib {
    uint256 private constant FEE_PROTOCOL = 0;
    uint256 private constant CARDINALITY = 8;
    uint256 private constant CARDINALITY_NEXT = 24;
    uint256 private constant LAST_MINT_TIME = 40;
    uint256 private constant LIQUIDITY = 128;

    function differsFrom(LiquidityWord self, LiquidityWord other) internal pure returns (bool) {
        return LiquidityWord.unwrap(self) != LiquidityWord.unwrap(other);
    }

    function liquidity(LiquidityWord self) internal pure returns (uint256) {
        return LiquidityWord.unwrap(self) >> LIQUIDITY;
    }

    function cardinality(LiquidityWord self) internal pure returns (uint16) {
        return uint16(LiquidityWord.unwrap(self) >> CARDINALITY);
    }

    function cardinalityNext(LiquidityWord self) internal pure returns (uint16) {
        return uint16(LiquidityWord.unwrap(self) >> CARDINALITY_NEXT);
    }

    /// @notice Both protocol fee divisors as Uniswap reports them: token1's in the high four bits.
    function feeProtocol(LiquidityWord self) internal pure returns (uint8) {
        return uint8(LiquidityWord.unwrap(self) >> FEE_PROTOCOL);
    }

    /// @notice The protocol takes one part in this many of a token's fees, or none if it is 0.
    function protocolDivisor(LiquidityWord self, bool isToken0) internal pure returns (uint256) {
        return (LiquidityWord.unwrap(self) >> (isToken0 ? FEE_PROTOCOL : FEE_PROTOCOL + 4)) & 0xf;
    }

    function lastMintTime(LiquidityWord self) internal pure returns (uint256) {
        return uint64(LiquidityWord.unwrap(self) >> LAST_MINT_TIME);
    }

    /// @param value Must fit 128 bits
    function withLiquidity(LiquidityWord self, uint256 value) internal pure returns (LiquidityWord) {
        return _with(self, LIQUIDITY, type(uint128).max, value);
    }

    function withCardinality(LiquidityWord self, uint16 value) internal pure returns (LiquidityWord) {
        return _with(self, CARDINALITY, type(uint16).max, value);
    }

    function withCardinalityNext(LiquidityWord self, uint16 value) internal pure returns (LiquidityWord) {
        return _with(self, CARDINALITY_NEXT, type(uint16).max, value);
    }

    function withFeeProtocol(LiquidityWord self, uint8 value) internal pure returns (LiquidityWord) {
        return _with(self, FEE_PROTOCOL, type(uint8).max, value);
    }

    function withLastMintTime(LiquidityWord self, uint256 value) internal pure returns (LiquidityWord) {
        return _with(self, LAST_MINT_TIME, type(uint64).max, uint64(value));
    }

    function _with(
        LiquidityWord self,
        uint256 offset,
        uint256 mask,
        uint256 value
    ) private pure returns (LiquidityWord) {
        return LiquidityWord.wrap((LiquidityWord.unwrap(self) & ~(mask << offset)) | (value << offset));
    }
}
