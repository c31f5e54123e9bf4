// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {IUniswapV3PoolUpgradeable} from "../../amm/interfaces/IUniswapV3PoolUpgradeable.sol";
import {FeeTerms} from "../interfaces/VaultTypes.sol";

/// @title Turns fees and premiums, which are set in vTokens, into ETH
/// @dev Vaults charge and the factory quotes through this one library, so the two cannot differ.
library Pricing {
    uint256 private constant Q96 = 1 << 96;

    /// @return priced False if nothing is due or the pool has no price; nothing is then charged
    /// @return fee In wei
    /// @return premium In wei
    function price(
        FeeTerms memory terms,
        bool vTokenIsToken0,
        uint256 copies,
        uint256 vTokenPremium
    ) internal view returns (bool priced, uint256 fee, uint256 premium) {
        uint256 vTokenFee = terms.rate * copies;
        // With nothing due the pool is left alone, so zero fees open the exit whatever state the pool is in.
        if (vTokenFee == 0 && vTokenPremium == 0) return (false, 0, 0);

        uint256 priceX96 = twapX96(terms.pool, terms.twapInterval);
        fee = toEth(vTokenFee, priceX96, vTokenIsToken0);
        premium =
            fee == 0
                ? toEth(vTokenPremium, priceX96, vTokenIsToken0)
                : FixedPointMathLib.fullMulDiv(fee, vTokenPremium, vTokenFee);
        priced = priceX96 != 0;
    }

    /// @return Token1 per token0 in Q96, or 0 if the pool does not exist, has no price or got it in this block
    function twapX96(address pool, uint32 interval) internal view returns (uint256) {
        if (pool.code.length == 0) return 0;
        (bool available, int24 tick) = IUniswapV3PoolUpgradeable(pool).meanTick(interval);
        if (!available) return 0;
        uint256 sqrtPriceX96 = TickMath.getSqrtPriceAtTick(tick);
        return FixedPointMathLib.fullMulDiv(sqrtPriceX96, sqrtPriceX96, Q96);
    }

    function toEth(uint256 vTokens, uint256 priceX96, bool vTokenIsToken0) internal pure returns (uint256) {
        if (priceX96 == 0) return 0;
        (uint256 numerator, uint256 denominator) = vTokenIsToken0 ? (priceX96, Q96) : (Q96, priceX96);
        return FixedPointMathLib.fullMulDiv(vTokens, numerator, denominator);
    }
}
