// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {IMarketRouter} from "../interfaces/IMarketRouter.sol";
import {IPositionManager} from "../interfaces/IPositionManager.sol";

/// @title Positions in a vToken/WETH pool, in terms of vTokens and ETH whichever of them is token0
library MarketPositions {
    using SafeTransferLib for address;

    /// @notice Opens a position with up to `vTokens` and `params.eth` of this contract's own.
    function open(
        IPositionManager manager,
        address vault,
        address weth,
        uint256 vTokens,
        IMarketRouter.AddLiquidityParams calldata params
    ) internal returns (uint256 positionId, uint128 liquidity, uint256 vTokensUsed, uint256 ethUsed) {
        IPositionManager.MintParams memory request = _request(vault, weth, vTokens, params);
        if (params.sqrtPriceX96 != 0) {
            manager.createAndInitializePoolIfNecessary(
                request.token0,
                request.token1,
                request.fee,
                params.sqrtPriceX96
            );
        }
        vault.safeApprove(address(manager), vTokens);
        (positionId, liquidity, vTokensUsed, ethUsed) = manager.mint{value: params.eth}(request);
        (vTokensUsed, ethUsed) = _swapUnless(vault < weth, vTokensUsed, ethUsed);
        vault.safeApprove(address(manager), 0);
        manager.refundETH();
    }

    /// @notice Withdraws from the caller's position, and brings all that the position is owed to this contract.
    function withdraw(
        IPositionManager manager,
        address vault,
        address weth,
        IMarketRouter.RemoveLiquidityParams calldata params
    ) internal returns (uint256 vTokens, uint256 wethAmount) {
        uint256 id = params.positionId;
        // The approval was given to this contract, which anyone can call.
        if (manager.ownerOf(id) != msg.sender) revert IMarketRouter.NotPositionOwner(id);
        (, , address token0, address token1) = manager.positions(id);
        if (!(token0 == vault && token1 == weth) && !(token0 == weth && token1 == vault)) {
            revert IMarketRouter.PositionOfAnotherMarket(id);
        }

        if (params.liquidity != 0) {
            (uint256 min0, uint256 min1) = _swapUnless(vault < weth, params.minVTokens, params.minEth);
            manager.decreaseLiquidity(
                IPositionManager.DecreaseLiquidityParams(id, params.liquidity, min0, min1, params.deadline)
            );
        }
        (uint256 amount0, uint256 amount1) = manager.collect(
            IPositionManager.CollectParams(id, address(this), type(uint128).max, type(uint128).max)
        );
        return _swapUnless(vault < weth, amount0, amount1);
    }

    function _request(
        address vault,
        address weth,
        uint256 vTokens,
        IMarketRouter.AddLiquidityParams calldata params
    ) private pure returns (IPositionManager.MintParams memory request) {
        bool vTokenFirst = vault < weth;
        (request.token0, request.token1) = vTokenFirst ? (vault, weth) : (weth, vault);
        (request.amount0Desired, request.amount1Desired) = _swapUnless(vTokenFirst, vTokens, params.eth);
        (request.amount0Min, request.amount1Min) = _swapUnless(vTokenFirst, params.minVTokens, params.minEth);
        (request.fee, request.tickLower, request.tickUpper) = (params.poolFee, params.tickLower, params.tickUpper);
        (request.recipient, request.deadline) = (params.to, params.deadline);
    }

    function _swapUnless(bool inOrder, uint256 a, uint256 b) private pure returns (uint256, uint256) {
        return inOrder ? (a, b) : (b, a);
    }
}
