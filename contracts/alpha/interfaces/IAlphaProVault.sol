// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3MintCallback} from "@uniswap/v3-core/contracts/interfaces/callback/IUniswapV3MintCallback.sol";
import {IAlphaProVaultSettings} from "./IAlphaProVaultSettings.sol";
import {IAlphaProVaultShares} from "./IAlphaProVaultShares.sol";

/// @title Managed liquidity in one Uniswap v3 pool
/// @notice The vault pools two tokens and keeps up to three positions: full range, base (around the price) and limit
/// (on one side of it, holding whichever token is left over). It never swaps, and never prices shares by value.
/// Tokens that rebase or take a fee on transfer are not supported.
interface IAlphaProVault is IUniswapV3MintCallback, IAlphaProVaultSettings, IAlphaProVaultShares {
    /// @param shares Leaves out the shares that a first deposit locks
    event Deposit(address indexed sender, address indexed to, uint256 shares, uint256 amount0, uint256 amount1);
    event Withdraw(address indexed sender, address indexed to, uint256 shares, uint256 amount0, uint256 amount1);
    /// @notice How the earnings of one position were divided.
    event CollectFees(
        uint256 feesToVault0,
        uint256 feesToVault1,
        uint256 feesToProtocol0,
        uint256 feesToProtocol1,
        uint256 feesToManager0,
        uint256 feesToManager1
    );
    /// @notice The shareholders' holdings in a rebalance, while everything is out of the pool.
    event Snapshot(int24 tick, uint256 totalAmount0, uint256 totalAmount1, uint256 totalSupply);
    /// @notice Ends a rebalance, with the ranges and the cuts that are in force from now on.
    event Rebalance(
        int24 baseLower,
        int24 baseUpper,
        int24 limitLower,
        int24 limitUpper,
        uint24 protocolFee,
        uint24 managerFee
    );
    event CollectProtocol(uint256 amount0, uint256 amount1);
    event CollectManager(uint256 amount0, uint256 amount1);

    error InvalidRecipient(address to);
    error ZeroShares();
    error BelowMinimum(uint256 amount0, uint256 amount1);
    error SupplyCapExceeded(uint256 supply, uint256 maxTotalSupply);
    error TransferFellShort(address token, uint256 expected, uint256 received);
    error PoolIsMidOperation();
    error VaultHasShareholders();
    error TickOutOfBounds(int24 tick, int24 minTick, int24 maxTick);
    error NotRebalancer(address caller);
    error NotGovernance(address caller);
    error NotPool(address caller);
    error CannotSweepPoolToken(address token);

    /// @notice Deposits as much of the desired amounts as fits the ratio of the vault's holdings. The tokens stay idle
    /// until the next rebalance. A first deposit may be in any ratio, and gives up `MINIMUM_LIQUIDITY` shares.
    /// @dev The ratio follows the pool's price. Only the minimums protect a depositor from someone who moves it.
    function deposit(
        uint256 amount0Desired,
        uint256 amount1Desired,
        uint256 amount0Min,
        uint256 amount1Min,
        address to
    ) external returns (uint256 shares, uint256 amount0, uint256 amount1);

    /// @notice Burns the caller's shares for their part of the idle tokens, of each position and of its earnings.
    /// No role, setting or price can stop it.
    function withdraw(
        uint256 shares,
        uint256 amount0Min,
        uint256 amount1Min,
        address to
    ) external returns (uint256 amount0, uint256 amount1);

    /// @notice Gives a new pool its first price, makes the vault's first deposit and places it, all at once, so that
    /// the pool never has a price without liquidity. It counts as a rebalance, and is open to whoever may rebalance.
    /// @dev Reverts if the pool has a price or the vault has shares. That stands in for the TWAP check, which a pool
    /// without history cannot answer: only the caller's own tokens are placed, at the caller's own price.
    function openPool(
        uint160 sqrtPriceX96,
        uint256 amount0,
        uint256 amount1,
        address to
    ) external returns (uint256 shares);

    /// @notice Takes everything out of the pool and places it around the current price, if `checkCanRebalance` passes.
    /// Anyone may call, unless a delegate is set.
    function rebalance() external;

    /// @notice `rebalance`, but only while the pool's tick is within the caller's own bounds, both inclusive.
    function rebalanceWithin(int24 minTick, int24 maxTick) external;

    /// @notice Sends the protocol's accrued fees. For the factory's governance.
    function collectProtocol(address to) external;

    /// @notice Sends the manager's accrued fees. For the manager.
    function collectManager(address to) external;

    /// @notice Sends a token that reached the vault by mistake, never one of the pool's two. For the manager.
    function sweep(address token, uint256 amount, address to) external;

    /// @notice Moves liquidity of any range, and the range's earnings, from the pool into the vault. For the manager.
    /// @dev The next rebalance places the tokens again: set a delegate first to keep them out.
    function emergencyBurn(int24 tickLower, int24 tickUpper, uint128 liquidity) external;

    /// @notice Reverts if the vault may not rebalance now, whoever asks. The reasons, in the order they are tested:
    /// "PE", the period has not elapsed; "TM", the tick has moved too little; "TP", the price is too far from the TWAP
    /// (or the pool's "OLD", if its history is shorter than the window); "PB", the price is too near its bounds.
    function checkCanRebalance() external view;

    /// @notice The pool's mean tick over `twapDuration`, truncated towards zero.
    function getTwap() external view returns (int24);

    /// @notice What the shareholders would get if they all left now: idle tokens, positions, and earnings less cuts.
    /// @dev It follows the spot price, which anyone can move, so it is no oracle. Like the three views below, it
    /// reverts while the vault is moving tokens.
    function getTotalAmounts() external view returns (uint256 total0, uint256 total1);

    /// @notice The tokens in the vault's position on a range, with its earnings less cuts.
    function getPositionAmounts(
        int24 tickLower,
        int24 tickUpper
    ) external view returns (uint256 amount0, uint256 amount1);

    /// @notice The shareholders' idle token0: the vault's balance less accrued fees.
    function getBalance0() external view returns (uint256);

    /// @notice The shareholders' idle token1: the vault's balance less accrued fees.
    function getBalance1() external view returns (uint256);

    /// @notice The protocol's cut in force: zero until the first rebalance.
    function protocolFee() external view returns (uint256);

    /// @notice The manager's cut in force: zero until the first rebalance.
    function managerFee() external view returns (uint256);

    function accruedProtocolFees0() external view returns (uint256);

    function accruedProtocolFees1() external view returns (uint256);

    function accruedManagerFees0() external view returns (uint256);

    function accruedManagerFees1() external view returns (uint256);

    /// @notice The time of the last rebalance. It, the last tick and the four bounds are zero before the first.
    function lastTimestamp() external view returns (uint256);

    function lastTick() external view returns (int24);

    function baseLower() external view returns (int24);

    function baseUpper() external view returns (int24);

    function limitLower() external view returns (int24);

    function limitUpper() external view returns (int24);
}
