// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title The registry of eligibility modules, which clones them for vaults
interface INFTXEligibilityManager {
    struct EligibilityModule {
        address implementation;
        address targetAsset;
        string name;
    }

    event ModuleAdded(address implementation, address targetAsset, string name, bool finalizedOnDeploy);
    event ModuleUpdated(address implementation, string name, bool finalizedOnDeploy);
    /// @notice Comes before the clone's own events, so that an indexer knows to follow it.
    event ModuleDeployed(uint256 indexed moduleIndex, address clone);

    error NotAModule(address implementation);
    error ModuleAlreadyListed(uint256 moduleIndex);
    error UnknownModule(uint256 moduleIndex);

    /// @notice Runs once, and makes the caller the owner.
    function __NFTXEligibilityManager_init() external;

    /// @notice Owner only. Lists a module at the next index; modules are never removed.
    function addModule(address implementation) external;

    /// @notice Owner only. Replaces a module, its name and its asset. Existing clones keep their code.
    function updateModule(uint256 moduleIndex, address implementation) external;

    /// @notice Clones a module and configures the clone. Open to anyone.
    function deployEligibility(uint256 moduleIndex, bytes calldata configData) external returns (address);

    function modules(
        uint256 moduleIndex
    ) external view returns (address implementation, address targetAsset, string memory name);

    function allModules() external view returns (EligibilityModule[] memory);

    function allModuleNames() external view returns (string[] memory);
}
