// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";

/// @title A vault's share token, and the facts that are fixed when the vault is created
interface IAlphaProVaultShares is IERC20Metadata {
    /// @notice The template holds the vaults' code and is not a vault itself.
    error TemplateIsNotAVault();

    function increaseAllowance(address spender, uint256 added) external returns (bool);

    function decreaseAllowance(address spender, uint256 subtracted) external returns (bool);

    /// @notice The shares that the first deposit locks for good, which makes inflating the share price ruinous.
    function MINIMUM_LIQUIDITY() external view returns (uint256); // solhint-disable-line func-name-mixedcase

    function pool() external view returns (address);

    function token0() external view returns (address);

    function token1() external view returns (address);

    function tickSpacing() external view returns (int24);

    /// @notice The factory that created the vault, and holds its locked shares.
    function factory() external view returns (address);

    function fullLower() external view returns (int24);

    function fullUpper() external view returns (int24);
}
