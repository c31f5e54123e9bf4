// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Code that serves a callpath
/// @dev The DEX delegatecalls `userCmd` and `protocolCmd` once it has checked the caller and taken the lock.
interface ICrocSidecar {
    /// @dev Whatever this returns, undecoded, becomes the `bytes` result of the DEX's entry point.
    function userCmd(bytes calldata cmd) external payable;

    function protocolCmd(bytes calldata cmd) external;

    /// @notice Asked by a plain call on installation.
    function acceptCrocProxyRole(address dex, uint16 callpath) external returns (bool);
}
