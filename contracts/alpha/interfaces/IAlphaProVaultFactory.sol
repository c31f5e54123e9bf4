// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {VaultParams} from "./AlphaTypes.sol";

/// @title Creates managed-liquidity vaults for the pools of one Uniswap v3 factory
interface IAlphaProVaultFactory {
    event NewVault(address vault);
    /// @notice Follows `NewVault`, so that logs alone give a vault's settings from its first block.
    event VaultConfigured(address indexed vault, VaultParams params);
    event UpdateProtocolFee(uint24 protocolFee);
    event UpdateGovernance(address governance);

    error NotGovernance(address caller);
    error NotPendingGovernance(address caller);
    error NotAContract(address account);
    error ProtocolFeeTooHigh(uint256 fee);
    error UnknownPool(address pool);
    error NoSuchVault(uint256 index);

    /// @notice Creates a vault. Anyone may, for any pool of `poolFactory`: being listed says nothing of its manager.
    function createVault(VaultParams calldata params) external returns (address vaultAddress);

    /// @notice Sets the protocol's cut of earnings, at most 200,000 (20%). A vault adopts it at its next rebalance.
    function setProtocolFee(uint24 newProtocolFee) external;

    /// @notice Nominates the next governance, in place of any earlier nominee. Zero cancels.
    function setGovernance(address nominee) external;

    /// @notice Makes the nominee, who must be the caller, the governance.
    function acceptGovernance() external;

    /// @notice The code that every vault runs. It is not upgradeable.
    function template() external view returns (address);

    /// @notice The Uniswap v3 factory whose pools are accepted.
    function poolFactory() external view returns (address);

    function governance() external view returns (address);

    function pendingGovernance() external view returns (address);

    function protocolFee() external view returns (uint24);

    function numVaults() external view returns (uint256);

    /// @notice The vaults, in order of creation. Reverts past the end.
    function vaults(uint256 index) external view returns (address);

    function isVault(address account) external view returns (bool);
}
