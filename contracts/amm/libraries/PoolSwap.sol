// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {PoolStorage} from "../PoolStorage.sol";
import {Cumulatives} from "../types/Cumulatives.sol";
import {LiquidityWord} from "../types/LiquidityWord.sol";
import {PriceWord} from "../types/PriceWord.sol";
import {LiquidityDelta} from "./LiquidityDelta.sol";
import {ObservationRing} from "./ObservationRing.sol";
import {PoolFees} from "./PoolFees.sol";
import {PriceTick} from "./PriceTick.sol";
import {ProxyArgs} from "./ProxyArgs.sol";
import {SwapStep} from "./SwapStep.sol";
import {TickSearch} from "./TickSearch.sol";

/// @title The accounting of a swap
library PoolSwap {
    /// @dev The sums cannot overflow: the whole price range holds less than 2^192 of a token, 2^212 with its fee.
    struct Progress {
        PriceWord price;
        LiquidityWord depth;
        /// Fees included
        uint256 amountIn;
        uint256 amountOut;
        /// What this swap adds to the input token's fee growth
        uint256 feeGrowthX128;
        uint256 protocolFee;
        /// The oracle's totals, read when the first tick is crossed
        Cumulatives totals;
    }

    /// @notice Moves the price until the amount is used up or the limit is reached, and stores the outcome.
    /// @param price The pool's price word
    /// @param amountSpecified An exact input if positive, an exact output if negative
    function execute(
        PoolStorage.Layout storage pool,
        PriceWord price,
        bool zeroForOne,
        int256 amountSpecified,
        uint256 limit
    ) internal returns (Progress memory swap) {
        require(
            zeroForOne
                ? limit < price.sqrtPriceX96() && limit > TickMath.MIN_SQRT_PRICE
                : limit > price.sqrtPriceX96() && limit < TickMath.MAX_SQRT_PRICE,
            "SPL"
        );
        LiquidityWord depth = pool.depth;
        swap.price = price;
        swap.depth = depth;

        do {
            amountSpecified = _step(pool, swap, zeroForOne, amountSpecified, limit);
        } while (amountSpecified != 0 && swap.price.sqrtPriceX96() != limit);

        if (swap.price.tick() != price.tick()) {
            (uint256 index, LiquidityWord grown) = ObservationRing.record(pool.observations, price, depth);
            swap.price = swap.price.withObservationIndex(index);
            grown = grown.withLiquidity(swap.depth.liquidity());
            if (grown.differsFrom(depth)) pool.depth = grown;
        }
        pool.price = swap.price;
        PoolFees.creditLiquidity(pool, zeroForOne, swap.feeGrowthX128);
        if (swap.protocolFee != 0) PoolFees.creditProtocol(pool, zeroForOne, swap.protocolFee);
    }

    /// @dev Trades as far as the next tick boundary, and returns what remains of the amount.
    function _step(
        PoolStorage.Layout storage pool,
        Progress memory swap,
        bool zeroForOne,
        int256 remaining,
        uint256 limit
    ) private returns (int256) {
        (int256 tick, bool initialized) = _nextBoundary(pool, swap, zeroForOne);
        uint256 boundary = TickMath.getSqrtPriceAtTick(int24(tick));
        uint256 reached;
        (reached, remaining) = _trade(swap, zeroForOne, remaining, (boundary < limit) == zeroForOne ? limit : boundary);

        if (reached == boundary) {
            if (initialized) _cross(pool, swap, tick, zeroForOne);
            unchecked {
                swap.price = swap.price.withPrice(reached, zeroForOne ? tick - 1 : tick);
            }
        } else if (reached != swap.price.sqrtPriceX96()) {
            // A price that has not moved may sit on a boundary that it crossed downward, and must keep its tick.
            swap.price = swap.price.withPrice(reached, PriceTick.tickOf(reached));
        }
        return remaining;
    }

    function _nextBoundary(
        PoolStorage.Layout storage pool,
        Progress memory swap,
        bool zeroForOne
    ) private view returns (int256 tick, bool initialized) {
        int24 spacing = ProxyArgs.terms().tickSpacing();
        if (zeroForOne) {
            (tick, initialized, swap.price) = TickSearch.below(pool.tickBitmap, swap.price, spacing);
            if (tick < TickMath.MIN_TICK) tick = TickMath.MIN_TICK;
        } else {
            (tick, initialized, swap.price) = TickSearch.above(pool.tickBitmap, swap.price, spacing);
            if (tick > TickMath.MAX_TICK) tick = TickMath.MAX_TICK;
        }
    }

    function _trade(
        Progress memory swap,
        bool zeroForOne,
        int256 remaining,
        uint256 target
    ) private pure returns (uint256 reached, int256 left) {
        uint256 amountIn;
        uint256 amountOut;
        uint256 fee;
        unchecked {
            if (remaining > 0) {
                (reached, amountIn, amountOut, fee) = SwapStep.exactInput(
                    swap.price.sqrtPriceX96(),
                    target,
                    swap.depth.liquidity(),
                    uint256(remaining),
                    ProxyArgs.terms().fee()
                );
                left = remaining - int256(amountIn);
            } else {
                (reached, amountIn, amountOut, fee) = SwapStep.exactOutput(
                    swap.price.sqrtPriceX96(),
                    target,
                    swap.depth.liquidity(),
                    uint256(-remaining),
                    ProxyArgs.terms().fee()
                );
                left = remaining + int256(amountOut);
            }
            swap.amountIn += amountIn;
            swap.amountOut += amountOut;
        }
        _shareFee(swap, zeroForOne, fee);
    }

    function _shareFee(Progress memory swap, bool zeroForOne, uint256 fee) private pure {
        LiquidityWord depth = swap.depth;
        // Fee growth wraps by design.
        unchecked {
            if (depth.feeProtocol() != 0) {
                uint256 cut = PoolFees.protocolCut(depth, zeroForOne, fee);
                swap.protocolFee += cut;
                fee -= cut;
            }
            if (depth.liquidity() != 0) swap.feeGrowthX128 += PoolFees.growth(fee, depth.liquidity());
        }
    }

    function _cross(PoolStorage.Layout storage pool, Progress memory swap, int256 tick, bool zeroForOne) private {
        // The oracle needs the tick from before the swap, which storage still holds.
        if (!swap.totals.initialized()) {
            swap.totals = ObservationRing.current(pool.observations, pool.price, swap.depth);
        }
        (uint256 growth0, uint256 growth1) = pool.feeGrowth.load();
        int256 net;
        unchecked {
            if (zeroForOne) growth0 += swap.feeGrowthX128;
            else growth1 += swap.feeGrowthX128;
            net = pool.ticks[tick].cross(growth0, growth1, swap.totals);
            if (zeroForOne) net = -net;
        }
        swap.depth = swap.depth.withLiquidity(LiquidityDelta.applyTo(net, swap.depth.liquidity()));
        swap.price = TickSearch.gapBeyond(swap.price, tick, zeroForOne);
    }
}
