// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {INFTXEligibilityManager} from "../../nftx/interfaces/INFTXEligibilityManager.sol";

// Candidates to succeed the eligibility manager. Each keeps only as much of it as its test needs.

contract ManagerSuccessor is OwnableUpgradeable {
    /// @custom:storage-location erc7201:estuary.nftx.EligibilityManager
    struct ManagerStorage {
        INFTXEligibilityManager.EligibilityModule[] modules;
        uint256 appended;
    }

    function allModules() external view returns (INFTXEligibilityManager.EligibilityModule[] memory) {
        return _manager().modules;
    }

    function _manager() internal pure returns (ManagerStorage storage $) {
        bytes32 slot = _slot();
        assembly ("memory-safe") {
            $.slot := slot
        }
    }

    function _slot() internal pure virtual returns (bytes32) {
        return 0xa97b3c8865c5556142214c1f7be7b63c1d8c3228780fa5f3cf4174abd0431700;
    }

    function initialize() external initializer {
        __Ownable_init(msg.sender);
    }
}

contract ManagerWithNewField is ManagerSuccessor {
    function setAppended(uint256 value) external {
        _manager().appended = value;
    }

    function appended() external view returns (uint256) {
        return _manager().appended;
    }
}

/// @dev Its annotation says one slot and its code uses another, which no comparison of layouts can see.
contract ManagerAtWrongSlot is ManagerSuccessor {
    function _slot() internal pure override returns (bytes32) {
        return bytes32(uint256(0x100));
    }
}

contract ManagerThatDelegates is ManagerSuccessor {
    function run(address target) external returns (bool succeeded) {
        (succeeded, ) = target.delegatecall("");
    }
}

contract ManagerWithInsertedField is OwnableUpgradeable {
    /// @custom:storage-location erc7201:estuary.nftx.EligibilityManager
    struct ManagerStorage {
        uint256 inserted;
        INFTXEligibilityManager.EligibilityModule[] modules;
    }
}
