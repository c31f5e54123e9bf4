// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SqrtPriceMath} from "@uniswap/v4-core/src/libraries/SqrtPriceMath.sol";
import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {Curve} from "../../amm/libraries/Curve.sol";
import {PriceTick} from "../../amm/libraries/PriceTick.sol";
import {FeeGrowth} from "../../amm/types/FeeGrowth.sol";
import {PositionStateLib} from "../../amm/types/PositionState.sol";

/// Exposes the pool's tuned arithmetic, beside the plain version where a library has one.
contract AmmProbe {
    FeeGrowth private growth;

    /// Stores a pair over another, adds a third, and reads after each of the last two.
    function storeAndAdd(
        uint256[2][3] calldata pairs
    ) external returns (uint256[2] memory kept, uint256[2] memory sum) {
        growth.store(pairs[0][0], pairs[0][1]);
        growth.store(pairs[1][0], pairs[1][1]);
        (kept[0], kept[1]) = growth.load();
        growth.add(pairs[2][0], pairs[2][1]);
        (sum[0], sum[1]) = growth.load();
    }

    function positionKey(address owner, int24 lower, int24 upper) external pure returns (bytes32) {
        return PositionStateLib.key(owner, lower, upper);
    }

    function ticksOf(uint160 price) external pure returns (int256 tuned, int256 plain) {
        return (PriceTick.tickOf(price), TickMath.getTickAtSqrtPrice(price));
    }

    /// Counts the ticks from `first` up to `end` whose lowest and highest price both lead back to them.
    function countExactTicks(int24 first, int24 end) external pure returns (uint256 count) {
        uint256 next = TickMath.getSqrtPriceAtTick(first);
        for (int24 tick = first; tick < end; ++tick) {
            uint256 lowest = next;
            next = TickMath.getSqrtPriceAtTick(tick + 1);
            if (PriceTick.tickOf(lowest) == tick && PriceTick.tickOf(next - 1) == tick) ++count;
        }
    }

    /// The four amounts between two prices, then the four moves by `shareX128` of the most that each may take.
    function curves(
        uint160 low,
        uint160 high,
        uint128 liquidity,
        uint128 shareX128
    ) external pure returns (uint256[8] memory tuned, uint256[8] memory plain) {
        tuned[0] = Curve.amount0Up(low, high, liquidity);
        plain[0] = SqrtPriceMath.getAmount0Delta(low, high, liquidity, true);
        tuned[1] = Curve.amount0Down(low, high, liquidity);
        plain[1] = SqrtPriceMath.getAmount0Delta(low, high, liquidity, false);
        tuned[2] = Curve.amount1Up(low, high, liquidity);
        plain[2] = SqrtPriceMath.getAmount1Delta(low, high, liquidity, true);
        tuned[3] = Curve.amount1Down(low, high, liquidity);
        plain[3] = SqrtPriceMath.getAmount1Delta(low, high, liquidity, false);

        uint256 amount = _part(plain[1], shareX128);
        tuned[4] = Curve.afterToken0In(high, liquidity, amount);
        plain[4] = SqrtPriceMath.getNextSqrtPriceFromInput(high, liquidity, amount, true);
        tuned[5] = Curve.afterToken0Out(low, liquidity, amount);
        plain[5] = SqrtPriceMath.getNextSqrtPriceFromOutput(low, liquidity, amount, false);
        amount = _part(plain[3], shareX128);
        tuned[6] = Curve.afterToken1In(low, liquidity, amount);
        plain[6] = SqrtPriceMath.getNextSqrtPriceFromInput(low, liquidity, amount, false);
        tuned[7] = Curve.afterToken1Out(high, liquidity, amount);
        plain[7] = SqrtPriceMath.getNextSqrtPriceFromOutput(high, liquidity, amount, true);
    }

    function _part(uint256 whole, uint256 shareX128) private pure returns (uint256) {
        return (whole >> 128) * shareX128 + ((uint128(whole) * shareX128) >> 128);
    }
}
