// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Creates pools, and names the code that they run and the accounts that they obey
interface IUniswapV3FactoryUpgradeable {
    event PoolCreated(
        address indexed token0,
        address indexed token1,
        uint24 indexed fee,
        int24 tickSpacing,
        address pool
    );
    event FeeAmountEnabled(uint24 indexed fee, int24 indexed tickSpacing);
    event Upgraded(address indexed implementation);

    error IdenticalTokens(address token);
    error ZeroAddress();
    error FeeTierNotEnabled(uint24 fee);
    error PoolAlreadyExists(address pool);
    error InvalidFeeTier(uint24 fee, int24 tickSpacing);
    error FeeTierAlreadyEnabled(uint24 fee);
    error InvalidRewardTierCardinality();
    error ChildImplementationIsNotAContract();

    /// @notice Creates the pool of two tokens, given in either order. It has no price until its `initialize`.
    /// @dev A pool that holds WETH may grow its oracle to `rewardTierCardinality`; any other keeps one observation.
    function createPool(address tokenA, address tokenB, uint24 fee) external returns (address pool);

    /// @notice Opens a fee tier, for good. Owner only.
    /// @param fee In millionths, below 1,000,000
    /// @param tickSpacing From 1 to 16,383
    function enableFeeAmount(uint24 fee, int24 tickSpacing) external;

    /// @notice Names the only account that may call a pool's `distributeRewards`; zero for none. Owner only.
    function setFeeDistributor(address newFeeDistributor) external;

    /// @notice Sets the oracle length, at least 2, of WETH pools created from now on. Owner only.
    function setRewardTierCardinality(uint16 newCardinality) external;

    /// @notice Moves every pool to new code at once. Their addresses and state stay. Owner only.
    function upgradeBeaconTo(address newImplementation) external;

    /// @notice The pool of two tokens, given in either order, or zero if there is none.
    function getPool(address tokenA, address tokenB, uint24 fee) external view returns (address pool);

    /// @notice A fee tier's tick spacing, or 0 if the tier is not enabled.
    function feeAmountTickSpacing(uint24 fee) external view returns (int24);

    /// @notice Governs the factory, and the protocol fee of every pool.
    function owner() external view returns (address);

    function feeDistributor() external view returns (address);

    function rewardTierCardinality() external view returns (uint16);

    /// @notice The contract that pools ask for their code. It never changes.
    function beacon() external view returns (address);

    /// @notice The code that every pool runs.
    function implementation() external view returns (address);

    /// @notice A pool is at the CREATE2 address of this factory, `keccak256(abi.encode(token0, token1, fee))` and
    /// this hash. No upgrade changes it.
    function poolInitCodeHash() external view returns (bytes32);
}
