// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {CrocPolicy} from "./CrocPolicy.sol";

/// @title Lets guardians halt the DEX at once, and do nothing else
/// @notice It takes the policy's emergency role, which no wallet can hold and which could also change fees and
/// templates. Its owner names the guardians. Only the policy's treasury role can undo a halt.
contract CrocHaltSwitch is Ownable {
    CrocPolicy public immutable policy;

    mapping(address account => bool) public isGuardian;

    event SetIsGuardian(address addr, bool isGuardian);

    error NotGuardian(address caller);

    constructor(CrocPolicy policy_, address owner_, address[] memory guardians) Ownable(owner_) {
        policy = policy_;
        for (uint256 i; i < guardians.length; ++i) _setIsGuardian(guardians[i], true);
    }

    function halt(string calldata reason) external {
        if (!isGuardian[msg.sender]) revert NotGuardian(msg.sender);
        policy.emergencyHalt(policy.dex_(), reason);
    }

    function setIsGuardian(address account, bool isGuardian_) external onlyOwner {
        _setIsGuardian(account, isGuardian_);
    }

    /// @notice The policy calls this on each contract that it gives a role.
    function acceptAdmin() external {} // solhint-disable-line no-empty-blocks

    function _setIsGuardian(address account, bool isGuardian_) private {
        isGuardian[account] = isGuardian_;
        emit SetIsGuardian(account, isGuardian_);
    }
}
