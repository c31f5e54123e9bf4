// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {ICrocSwapDex} from "../../croc/interfaces/ICrocSwapDex.sol";
import {IMarketRouter} from "../interfaces/IMarketRouter.sol";

/// @title Trades an exact amount of vTokens for ETH on the DEX, or reverts
library DexTrades {
    using SafeCast for int256;
    using SafeCast for uint256;
    using SafeTransferLib for address;

    /// @dev Unlike `swap`, this path stays open when governance closes the hot path.
    uint16 private constant SWAP_CALLPATH = 1;
    address private constant ETH = address(0);

    /// @param ethBudget The most to spend. The DEX sends back what it does not need
    function buy(
        ICrocSwapDex dex,
        address vault,
        uint256 poolIdx,
        uint256 vTokens,
        uint256 ethBudget
    ) internal returns (uint256 cost) {
        (int256 ethFlow, int256 vTokenFlow) = _swap(dex, _command(vault, poolIdx, true, vTokens), ethBudget);
        _requireFilled(vTokens, -vTokenFlow);
        return ethFlow.toUint256();
    }

    function sell(ICrocSwapDex dex, address vault, uint256 poolIdx, uint256 vTokens) internal returns (uint256 eth) {
        // The sale uses all of this allowance or reverts, so none outlives it.
        vault.safeApprove(address(dex), vTokens);
        (int256 ethFlow, int256 vTokenFlow) = _swap(dex, _command(vault, poolIdx, false, vTokens), 0);
        _requireFilled(vTokens, vTokenFlow);
        return (-ethFlow).toUint256();
    }

    function _swap(ICrocSwapDex dex, bytes memory command, uint256 value) private returns (int128, int128) {
        return abi.decode(dex.userCmd{value: value}(SWAP_CALLPATH, command), (int128, int128));
    }

    /// @dev The vToken is the quote, and its amount is the fixed one. There is no price limit, tip or use of surplus:
    /// the router bounds the price of the whole trade.
    function _command(address vault, uint256 poolIdx, bool isBuy, uint256 vTokens) private pure returns (bytes memory) {
        uint128 noLimit = isBuy ? type(uint128).max : 0;
        return abi.encode(ETH, vault, poolIdx, isBuy, false, vTokens.toUint128(), 0, noLimit, 0, 0);
    }

    function _requireFilled(uint256 wanted, int256 traded) private pure {
        if (traded.toUint256() != wanted) revert IMarketRouter.NotEnoughLiquidity(wanted, traded.toUint256());
    }
}
