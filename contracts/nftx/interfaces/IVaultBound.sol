// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title An eligibility module whose hooks accept one vault only
interface IVaultBound {
    /// @notice A vault refuses a module that names another vault here.
    function vault() external view returns (address);
}
