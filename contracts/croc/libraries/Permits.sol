// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {ICrocPermitOracle} from "../interfaces/ICrocCallbacks.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {OpenPool} from "../types/OpenPool.sol";
import {Trade} from "../types/Trade.sol";
import {Callbacks} from "./Callbacks.sol";

/// @title What a permissioned pool asks its oracle
/// @dev The oracle is asked before anything changes, and under the lock, so the curve in memory stays true.
library Permits {
    function checkSwap(OpenPool memory open, address user, Trade memory trade) internal {
        bytes memory question = abi.encodeCall(
            ICrocPermitOracle.checkApprovedForCrocSwap,
            (
                user,
                msg.sender,
                open.base,
                open.quote,
                trade.isBuy,
                trade.inBaseQty,
                uint128(trade.qty),
                uint16(trade.feeRate)
            )
        );
        trade.feeRate = discountedRate(open, question, trade.feeRate);
    }

    /// @notice Asks about a mint or a burn, if the pool is permissioned.
    function checkLiquidity(
        OpenPool memory open,
        address user,
        bool isMint,
        int24 lower,
        int24 upper,
        uint256 liq
    ) internal {
        if (!isPermissioned(open.records().params.oracleFlags)) return;
        // The two questions take the same arguments.
        bytes4 selector =
            isMint
                ? ICrocPermitOracle.checkApprovedForCrocMint.selector
                : ICrocPermitOracle.checkApprovedForCrocBurn.selector;
        liq = FixedPointMathLib.min(liq, type(uint128).max);
        Callbacks.requireApproval(
            oracleOf(open.poolIdx),
            abi.encodeWithSelector(selector, user, msg.sender, open.base, open.quote, lower, upper, liq)
        );
    }

    /// @notice Asks a question whose answer is 0 to refuse, or one more than a discount on `feeRate`.
    function discountedRate(OpenPool memory open, bytes memory question, uint256 feeRate) internal returns (uint256) {
        address oracle = oracleOf(open.poolIdx);
        uint256 answer = Callbacks.ask(oracle, question);
        if (answer == 0) revert ICrocErrors.OracleRefused(oracle);
        uint256 discount = answer - 1;
        if (discount > feeRate) revert ICrocErrors.DiscountExceedsFee(discount, feeRate);
        return feeRate - discount;
    }

    function isPermissioned(uint8 oracleFlags) internal pure returns (bool) {
        return oracleFlags & 1 != 0;
    }

    function oracleOf(uint256 poolIdx) internal pure returns (address) {
        return address(uint160(poolIdx >> 96));
    }
}
