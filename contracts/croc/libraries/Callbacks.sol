// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";

/// @title Questions to oracles, conduits and candidates for a role
library Callbacks {
    /// @notice The first word of the answer; 0 if the target has no code or no such function. If it reverts with a
    /// reason of its own, so does the DEX.
    function ask(address target, bytes memory question) internal returns (uint256) {
        (bool answered, bytes32 answer, ) = LowLevelCall.callReturn64Bytes(target, question);
        uint256 size = LowLevelCall.returnDataSize();
        if (!answered && size != 0) LowLevelCall.bubbleRevert();
        return size < 32 ? 0 : uint256(answer);
    }

    function agrees(address target, bytes memory question) internal returns (bool) {
        return ask(target, question) == 1;
    }

    function requireApproval(address oracle, bytes memory question) internal {
        if (!agrees(oracle, question)) revert ICrocErrors.OracleRefused(oracle);
    }

    function requireRole(address candidate, bytes memory question) internal {
        if (!agrees(candidate, question)) revert ICrocErrors.RoleNotAccepted(candidate);
    }
}
