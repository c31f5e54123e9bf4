// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {IGuardianPausable} from "./interfaces/IGuardianPausable.sol";

/// @title Numbered locks that a guardian can close and only the owner can open
abstract contract GuardianPausable is OwnableUpgradeable, IGuardianPausable {
    /// @custom:storage-location erc7201:estuary.nftx.GuardianPausable
    struct PauseStorage {
        mapping(uint256 lockId => bool) paused;
        mapping(address account => bool) guardians;
    }

    bytes32 private constant PAUSE_SLOT = 0xf021e79c1418e2a02d323f6b92d7d5783184c0d784978d02f70d3ecc948d6b00;

    /// @inheritdoc IGuardianPausable
    function pause(uint256 lockId) external {
        if (!isGuardian(msg.sender)) revert NotGuardian();
        _pauseStorage().paused[lockId] = true;
        emit SetPaused(lockId, true);
    }

    /// @inheritdoc IGuardianPausable
    function unpause(uint256 lockId) external onlyOwner {
        _pauseStorage().paused[lockId] = false;
        emit SetPaused(lockId, false);
    }

    /// @inheritdoc IGuardianPausable
    function setIsGuardian(address addr, bool isGuardian_) external onlyOwner {
        _pauseStorage().guardians[addr] = isGuardian_;
        emit SetIsGuardian(addr, isGuardian_);
    }

    /// @inheritdoc IGuardianPausable
    function onlyOwnerIfPaused(uint256 lockId) public view {
        if (_isLockedFor(lockId, msg.sender)) revert Paused();
    }

    /// @inheritdoc IGuardianPausable
    function isGuardian(address addr) public view returns (bool) {
        return _pauseStorage().guardians[addr];
    }

    /// @inheritdoc IGuardianPausable
    function isPaused(uint256 lockId) public view returns (bool) {
        return _pauseStorage().paused[lockId];
    }

    function _isLockedFor(uint256 lockId, address account) internal view returns (bool) {
        return isPaused(lockId) && account != owner();
    }

    function _pauseStorage() private pure returns (PauseStorage storage $) {
        assembly ("memory-safe") {
            $.slot := PAUSE_SLOT
        }
    }
}
