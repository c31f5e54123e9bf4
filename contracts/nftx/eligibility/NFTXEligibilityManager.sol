// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {INFTXEligibility} from "../interfaces/INFTXEligibility.sol";
import {INFTXEligibilityManager} from "../interfaces/INFTXEligibilityManager.sol";

/// @title The registry of eligibility modules, which clones them for vaults
/// @dev Runs behind a transparent proxy.
contract NFTXEligibilityManager is OwnableUpgradeable, INFTXEligibilityManager {
    /// @custom:storage-location erc7201:estuary.nftx.EligibilityManager
    struct ManagerStorage {
        EligibilityModule[] modules;
    }

    bytes32 private constant MANAGER_SLOT = 0xa97b3c8865c5556142214c1f7be7b63c1d8c3228780fa5f3cf4174abd0431700;

    /// @custom:oz-upgrades-unsafe-allow constructor
    constructor() {
        _disableInitializers();
    }

    /// @inheritdoc INFTXEligibilityManager
    function __NFTXEligibilityManager_init() external initializer {
        __Ownable_init(msg.sender);
    }

    /// @inheritdoc INFTXEligibilityManager
    function addModule(address implementation) external onlyOwner {
        EligibilityModule[] storage listed = _modules();
        for (uint256 i; i < listed.length; ++i) {
            if (listed[i].implementation == implementation) revert ModuleAlreadyListed(i);
        }
        EligibilityModule memory module = _describe(implementation);
        listed.push(module);
        emit ModuleAdded(implementation, module.targetAsset, module.name, INFTXEligibility(implementation).finalized());
    }

    /// @inheritdoc INFTXEligibilityManager
    function updateModule(uint256 moduleIndex, address implementation) external onlyOwner {
        _checkIndex(moduleIndex);
        EligibilityModule memory module = _describe(implementation);
        _modules()[moduleIndex] = module;
        emit ModuleUpdated(implementation, module.name, INFTXEligibility(implementation).finalized());
    }

    /// @inheritdoc INFTXEligibilityManager
    function deployEligibility(uint256 moduleIndex, bytes calldata configData) external returns (address clone) {
        _checkIndex(moduleIndex);
        clone = Clones.clone(_modules()[moduleIndex].implementation);
        emit ModuleDeployed(moduleIndex, clone);
        INFTXEligibility(clone).__NFTXEligibility_init_bytes(configData);
    }

    /// @inheritdoc INFTXEligibilityManager
    function modules(
        uint256 moduleIndex
    ) external view returns (address implementation, address targetAsset, string memory name) {
        _checkIndex(moduleIndex);
        EligibilityModule storage module = _modules()[moduleIndex];
        return (module.implementation, module.targetAsset, module.name);
    }

    /// @inheritdoc INFTXEligibilityManager
    function allModules() external view returns (EligibilityModule[] memory) {
        return _modules();
    }

    /// @inheritdoc INFTXEligibilityManager
    function allModuleNames() external view returns (string[] memory names) {
        EligibilityModule[] storage listed = _modules();
        names = new string[](listed.length);
        for (uint256 i; i < names.length; ++i) names[i] = listed[i].name;
    }

    function _describe(address implementation) private view returns (EligibilityModule memory) {
        if (implementation.code.length == 0) revert NotAModule(implementation);
        INFTXEligibility module = INFTXEligibility(implementation);
        return EligibilityModule(implementation, module.targetAsset(), module.name());
    }

    function _checkIndex(uint256 moduleIndex) private view {
        if (moduleIndex >= _modules().length) revert UnknownModule(moduleIndex);
    }

    function _modules() private view returns (EligibilityModule[] storage) {
        ManagerStorage storage $;
        assembly ("memory-safe") {
            $.slot := MANAGER_SLOT
        }
        return $.modules;
    }
}
