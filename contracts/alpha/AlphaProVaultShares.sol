// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {IAlphaProVaultShares} from "./interfaces/IAlphaProVaultShares.sol";
import {CloneArgs, Wiring} from "./libraries/CloneArgs.sol";
import {RangeLib} from "./libraries/Range.sol";

/// @title The share token of a vault, and the values that are fixed in its proxy's code
/// @dev The locked shares can never move, so they take no storage: the supply and the factory's balance count them in.
abstract contract AlphaProVaultShares is IAlphaProVaultShares, ERC20 {
    /// @inheritdoc IAlphaProVaultShares
    uint256 public constant MINIMUM_LIQUIDITY = 1000;

    address private immutable TEMPLATE = address(this);

    /// @dev Tells a vault that everyone has left, where the locked shares remain, from one that has had no deposit.
    bool private _hasBeenEmptied;

    constructor() ERC20("", "") {}

    /// @inheritdoc IAlphaProVaultShares
    function increaseAllowance(address spender, uint256 added) external returns (bool) {
        return approve(spender, allowance(msg.sender, spender) + added);
    }

    /// @inheritdoc IAlphaProVaultShares
    function decreaseAllowance(address spender, uint256 subtracted) external returns (bool) {
        uint256 allowed = allowance(msg.sender, spender);
        if (subtracted > allowed) revert ERC20InsufficientAllowance(spender, allowed, subtracted);
        return approve(spender, allowed - subtracted);
    }

    function pool() external view returns (address) {
        return address(_wiring().pool);
    }

    function token0() external view returns (address) {
        return address(_wiring().token0);
    }

    function token1() external view returns (address) {
        return address(_wiring().token1);
    }

    function tickSpacing() external view returns (int24) {
        return _wiring().tickSpacing;
    }

    function factory() external view returns (address) {
        return _wiring().factory;
    }

    function fullLower() external view returns (int24) {
        return RangeLib.full(_wiring().tickSpacing).lower;
    }

    function fullUpper() external view returns (int24) {
        return RangeLib.full(_wiring().tickSpacing).upper;
    }

    function name() public view override(ERC20, IERC20Metadata) returns (string memory) {
        return CloneArgs.nameOf(_clone());
    }

    function symbol() public view override(ERC20, IERC20Metadata) returns (string memory) {
        return CloneArgs.symbolOf(_clone());
    }

    function totalSupply() public view override(ERC20, IERC20) returns (uint256) {
        uint256 movable = super.totalSupply();
        return movable != 0 || _hasBeenEmptied ? movable + MINIMUM_LIQUIDITY : 0;
    }

    function balanceOf(address account) public view override(ERC20, IERC20) returns (uint256) {
        bool holdsLockedShares = account == _wiring().factory && totalSupply() != 0;
        return super.balanceOf(account) + (holdsLockedShares ? MINIMUM_LIQUIDITY : 0);
    }

    /// @dev Burns shares of the caller's.
    function _retire(uint256 shares) internal {
        _burn(msg.sender, shares);
        if (super.totalSupply() == 0) _hasBeenEmptied = true;
    }

    function _firstManager() internal view returns (address) {
        return CloneArgs.firstManagerOf(_clone());
    }

    function _wiring() internal view returns (Wiring memory) {
        return CloneArgs.wiringOf(_clone());
    }

    /// @dev The template has no arguments in its code, and would take its own instructions for them.
    function _clone() private view returns (address) {
        if (address(this) == TEMPLATE) revert TemplateIsNotAVault();
        return address(this);
    }
}
