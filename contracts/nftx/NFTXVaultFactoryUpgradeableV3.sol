// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {BeaconProxy} from "@openzeppelin/contracts/proxy/beacon/BeaconProxy.sol";
import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import {Beacon} from "../common/Beacon.sol";
import {INFTXVaultFactoryV3} from "./interfaces/INFTXVaultFactoryV3.sol";
import {INFTXVaultV3} from "./interfaces/INFTXVaultV3.sol";
import {Operation} from "./interfaces/VaultTypes.sol";
import {VaultFeeSchedule} from "./VaultFeeSchedule.sol";

/// @title Creates and lists vaults
/// @dev Runs behind a transparent proxy. What vaults charge is in `VaultFeeSchedule`.
contract NFTXVaultFactoryUpgradeableV3 is VaultFeeSchedule {
    /// @dev `vaults` is no array, because every fee looks a vault up and would pay to read the length.
    /// @custom:storage-location erc7201:estuary.nftx.VaultFactory
    struct Registry {
        Beacon beacon;
        uint96 vaultCount;
        address eligibilityManager;
        mapping(uint256 vaultId => address) vaults;
        mapping(address asset => address[]) vaultsForAsset;
    }

    bytes32 private constant REGISTRY_SLOT = 0x1cb3a8ad6fcc269cd79b6173ae138d3852e899091d8b5fd8e26fc7344140b500;

    /// @custom:oz-upgrades-unsafe-allow constructor
    constructor() {
        _disableInitializers();
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function __NFTXVaultFactory_init(
        address vaultImpl,
        uint32 twapInterval_,
        uint256 premiumDuration_,
        uint256 premiumMax_,
        uint256 depositorPremiumShare_
    ) external initializer {
        __Ownable_init(msg.sender);
        __VaultFeeSchedule_init(twapInterval_, premiumDuration_, premiumMax_, depositorPremiumShare_);
        _registry().beacon = new Beacon(vaultImpl);
        emit Upgraded(vaultImpl);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function createVault(
        string calldata name,
        string calldata symbol,
        address assetAddress,
        bool is1155,
        bool allowAllItems
    ) external returns (uint256 vaultId) {
        onlyOwnerIfPaused(uint256(Operation.CreateVault));
        if (feeDistributor() == address(0)) revert FeeDistributorNotSet();
        if (assetAddress == address(0)) revert ZeroAddress();
        if (assetAddress.code.length == 0) revert AssetIsNotAContract(assetAddress);

        address created = _deployProxy(_salt(assetAddress, name, symbol));
        // The vault takes `numVaults()` as its id. It never calls the asset, so nothing can come between.
        INFTXVaultV3(created).__NFTXVault_init(name, symbol, assetAddress, is1155, allowAllItems);
        vaultId = _list(created, assetAddress);
        INFTXVaultV3(created).setManager(msg.sender);
        if (owner() == address(0)) OwnableUpgradeable(created).renounceOwnership();
        else OwnableUpgradeable(created).transferOwnership(owner());
        emit NewVault(vaultId, created, assetAddress, name, symbol);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function upgradeBeaconTo(address newImplementation) external onlyOwner {
        _registry().beacon.upgradeTo(newImplementation);
        emit Upgraded(newImplementation);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setEligibilityManager(address eligibilityManager_) external onlyOwner {
        emit NewEligibilityManager(_registry().eligibilityManager, eligibilityManager_);
        _registry().eligibilityManager = eligibilityManager_;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function computeVaultAddress(
        address assetAddress,
        string calldata name,
        string calldata symbol
    ) external view returns (address) {
        return Create2.computeAddress(_salt(assetAddress, name, symbol), keccak256(_proxyInitCode()));
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function numVaults() external view returns (uint256) {
        return _registry().vaultCount;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function allVaults() external view returns (address[] memory vaults) {
        vaults = new address[](_registry().vaultCount);
        for (uint256 i; i < vaults.length; ++i) vaults[i] = _registry().vaults[i];
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function vaultsForAsset(address assetAddress) external view returns (address[] memory) {
        return _registry().vaultsForAsset[assetAddress];
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function isLocked(uint256 lockId) external view returns (bool) {
        return isPaused(lockId);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function beacon() external view returns (address) {
        return address(_registry().beacon);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function implementation() external view returns (address) {
        return _registry().beacon.implementation();
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function eligibilityManager() external view returns (address) {
        return _registry().eligibilityManager;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function vault(uint256 vaultId) public view override returns (address found) {
        found = _registry().vaults[vaultId];
        if (found == address(0)) revert UnknownVault(vaultId);
    }

    function _deployProxy(bytes32 salt) private returns (address proxy) {
        bytes memory initCode = _proxyInitCode();
        // A CREATE2 collision would burn all of the caller's gas.
        proxy = Create2.computeAddress(salt, keccak256(initCode));
        if (proxy.code.length != 0) revert VaultAlreadyExists(proxy);
        Create2.deploy(0, salt, initCode);
    }

    function _list(address created, address assetAddress) private returns (uint256 vaultId) {
        Registry storage $ = _registry();
        vaultId = $.vaultCount++;
        $.vaults[vaultId] = created;
        $.vaultsForAsset[assetAddress].push(created);
    }

    function _proxyInitCode() private view returns (bytes memory) {
        return bytes.concat(type(BeaconProxy).creationCode, abi.encode(_registry().beacon, ""));
    }

    function _salt(address assetAddress, string calldata name, string calldata symbol) private pure returns (bytes32) {
        return keccak256(abi.encode(assetAddress, name, symbol));
    }

    function _registry() private pure returns (Registry storage $) {
        assembly ("memory-safe") {
            $.slot := REGISTRY_SLOT
        }
    }
}
