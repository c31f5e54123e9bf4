// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Numbered locks that a guardian can close and only the owner can open
interface IGuardianPausable {
    event SetPaused(uint256 lockId, bool paused);
    event SetIsGuardian(address addr, bool isGuardian);

    error Paused();
    error NotGuardian();

    /// @notice Guardians only: the owner pauses by naming itself a guardian first.
    function pause(uint256 lockId) external;

    /// @notice Owner only.
    function unpause(uint256 lockId) external;

    /// @notice Owner only.
    function setIsGuardian(address addr, bool isGuardian_) external;

    function isGuardian(address addr) external view returns (bool);

    function isPaused(uint256 lockId) external view returns (bool);

    /// @notice Reverts if the lock is closed and the caller is not the owner.
    function onlyOwnerIfPaused(uint256 lockId) external view;
}
