// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";

/// @title A Uniswap v3 pool that can also pay vault fees to its liquidity providers
interface IUniswapV3PoolUpgradeable is IUniswapV3Pool {
    /// @notice Credits tokens to the positions now in range, pro rata. They claim them as they claim swap fees.
    /// @dev Only the factory's fee distributor may call, after it has sent the tokens: the pool checks no balance and
    /// leaves the event to the distributor. Reverts with no liquidity in range, and with "LOK" before `initialize` or
    /// inside a callback of this pool, where the transfer would also count as a repayment.
    /// @param isToken0 Whether the reward is in token0, or else in token1
    function distributeRewards(uint256 rewardsAmount, bool isToken0) external;

    /// @notice What a distributor must know before it pays. Never reverts.
    /// @return liquidity The liquidity in range; 0 before `initialize`
    /// @return addedThisBlock Whether liquidity was minted, in any range, at this block's timestamp. Swaps, burns and
    /// collections never set it
    function rewardState() external view returns (uint128 liquidity, bool addedThisBlock);

    /// @notice The time-weighted mean tick of the last `window` seconds, truncated toward zero. Never reverts.
    /// @dev A window that reaches past the oldest observation shrinks to that observation's age.
    /// @return available False before `initialize`, and when the window is, or shrinks to, 0 seconds
    function meanTick(uint32 window) external view returns (bool available, int24 tick);
}
