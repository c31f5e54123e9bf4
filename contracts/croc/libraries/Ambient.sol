// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocEvents, LiquidityAction} from "../interfaces/ICrocEvents.sol";
import {Reserves} from "../math/Reserves.sol";
import {Curve} from "../types/Curve.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Position} from "../types/Records.sol";
import {Size} from "../types/Size.sol";
import {Positions} from "./Positions.sol";

/// @title Full-range liquidity. The caller settles the flows.
library Ambient {
    /// @param size What `liq` was sized from
    function mint(
        OpenPool memory open,
        address owner,
        uint256 liq,
        Size memory size
    ) internal returns (int128 baseFlow, int128 quoteFlow, uint256 seeds) {
        if (liq > type(uint128).max) revert ICrocErrors.AmountTooLarge();
        seeds = open.curve.toSeedsDown(liq);
        (uint256 base, uint256 quote) = addSeeds(open.curve, seeds);
        (baseFlow, quoteFlow) = size.charge(base, quote);
        uint128 liquidity = open.save();

        // The pool's seeds fit, so the owner's do.
        Position storage position = open.records().ambient[owner];
        (position.size, position.mintedAt) = (uint128(position.size + seeds), uint32(block.timestamp));
        emit ICrocEvents.CrocAmbient(
            open.hash,
            owner,
            LiquidityAction.Mint,
            uint128(seeds),
            baseFlow,
            quoteFlow,
            liquidity
        );
    }

    /// @notice Burns `liq`, or all that the owner has if that is less.
    function burn(
        OpenPool memory open,
        address owner,
        uint256 liq
    ) internal returns (int128 baseFlow, int128 quoteFlow, uint256 seeds) {
        Position storage position = open.records().ambient[owner];
        uint256 held = position.size;
        seeds = FixedPointMathLib.min(open.curve.toSeedsDown(liq), held);
        if (seeds == held) Positions.clear(position);
        else position.size = uint128(held - seeds);

        (baseFlow, quoteFlow) = payOut(open.curve, seeds, 0, 0);
        emit ICrocEvents.CrocAmbient(
            open.hash,
            owner,
            LiquidityAction.Burn,
            uint128(seeds),
            baseFlow,
            quoteFlow,
            open.save()
        );
    }

    /// @notice Adds seeds to the curve, and returns their cost.
    /// @dev The cost follows the rise in the curve's whole liquidity, which can be one more than the seeds' own worth.
    function addSeeds(Curve memory curve, uint256 seeds) internal pure returns (uint256 base, uint256 quote) {
        uint256 before = curve.liquidity();
        curve.ambientSeeds += seeds;
        (base, quote) = Reserves.ambient(curve.liquidity() - before, curve.price);
        return (base + Reserves.MARGIN, quote + Reserves.MARGIN);
    }

    /// @notice Takes seeds off the curve, and returns the flows that pay for them and for a range's principal.
    function payOut(
        Curve memory curve,
        uint256 seeds,
        uint256 basePrincipal,
        uint256 quotePrincipal
    ) internal pure returns (int128 baseFlow, int128 quoteFlow) {
        curve.ambientSeeds -= seeds;
        (uint256 base, uint256 quote) = Reserves.ambient(curve.toLiquidityDown(seeds), curve.price);
        return (-Reserves.toFlow(base + basePrincipal), -Reserves.toFlow(quote + quotePrincipal));
    }
}
