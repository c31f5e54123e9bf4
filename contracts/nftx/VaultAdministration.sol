// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {AssetKind, Collection} from "../common/Collection.sol";
import {INFTXEligibility} from "./interfaces/INFTXEligibility.sol";
import {INFTXEligibilityManager} from "./interfaces/INFTXEligibilityManager.sol";
import {INFTXVaultFactoryV3} from "./interfaces/INFTXVaultFactoryV3.sol";
import {INFTXVaultV3} from "./interfaces/INFTXVaultV3.sol";
import {IVaultBound} from "./interfaces/IVaultBound.sol";

/// @title A vault's settings, and who may change them. Nothing here can move an asset.
abstract contract VaultAdministration is OwnableUpgradeable, INFTXVaultV3 {
    /// @dev An operation reads the first two slots, and the third only if the vault is gated.
    /// @custom:storage-location erc7201:estuary.nftx.VaultAdministration
    struct Settings {
        address asset;
        AssetKind assetKind;
        bool allowAllItems;
        bool enableMint;
        bool enableRedeem;
        bool enableSwap;
        INFTXVaultFactoryV3 factory;
        uint96 vaultId;
        INFTXEligibility module;
        address manager;
    }

    bytes32 private constant SETTINGS_SLOT = 0x62516b4f81627148ae33713be60f0ebac8cc9fc02e58d9c2f70f2e5507feb600;

    modifier onlyPrivileged() {
        _checkPrivileged();
        _;
    }

    /// @inheritdoc INFTXVaultV3
    function setVaultFeatures(bool enableMint_, bool enableRedeem_, bool enableSwap_) external onlyPrivileged {
        _setFeatures(enableMint_, enableRedeem_, enableSwap_);
    }

    /// @inheritdoc INFTXVaultV3
    function setFees(uint256 mintFee, uint256 redeemFee, uint256 swapFee) external onlyPrivileged {
        _settings().factory.setVaultFees(vaultId(), mintFee, redeemFee, swapFee);
    }

    /// @inheritdoc INFTXVaultV3
    function disableVaultFees() external onlyPrivileged {
        _settings().factory.disableVaultFees(vaultId());
    }

    /// @inheritdoc INFTXVaultV3
    function setManager(address manager_) external onlyPrivileged {
        _setManager(manager_);
    }

    /// @inheritdoc INFTXVaultV3
    function finalizeVault() external onlyPrivileged {
        _setManager(address(0));
    }

    /// @inheritdoc INFTXVaultV3
    function deployEligibilityStorage(
        uint256 moduleIndex,
        bytes calldata initData
    ) external onlyPrivileged returns (address module) {
        Settings storage $ = _settings();
        $.allowAllItems = false;
        module = INFTXEligibilityManager($.factory.eligibilityManager()).deployEligibility(moduleIndex, initData);
        // Checked after the call: a module may call out as it is configured, and the manager may come back here.
        if (address($.module) != address(0)) revert EligibilityAlreadySet();
        $.module = INFTXEligibility(module);

        _checkModuleFits(module);
        emit EligibilityDeployed(moduleIndex, module);
    }

    /// @inheritdoc INFTXVaultV3
    function assetAddress() external view returns (address) {
        return _settings().asset;
    }

    /// @inheritdoc INFTXVaultV3
    function assetKind() external view returns (AssetKind) {
        return _settings().assetKind;
    }

    /// @inheritdoc INFTXVaultV3
    function vaultFactory() external view returns (address) {
        return address(_settings().factory);
    }

    /// @inheritdoc INFTXVaultV3
    function manager() external view returns (address) {
        return _settings().manager;
    }

    /// @inheritdoc INFTXVaultV3
    function eligibilityStorage() external view returns (address) {
        return address(_settings().module);
    }

    /// @inheritdoc INFTXVaultV3
    function allowAllItems() external view returns (bool) {
        return _settings().allowAllItems;
    }

    /// @inheritdoc INFTXVaultV3
    function enableMint() external view returns (bool) {
        return _settings().enableMint;
    }

    /// @inheritdoc INFTXVaultV3
    function enableRedeem() external view returns (bool) {
        return _settings().enableRedeem;
    }

    /// @inheritdoc INFTXVaultV3
    function enableSwap() external view returns (bool) {
        return _settings().enableSwap;
    }

    /// @inheritdoc INFTXVaultV3
    function vaultFees() public view returns (uint256 mintFee, uint256 redeemFee, uint256 swapFee) {
        return _settings().factory.vaultFees(vaultId());
    }

    /// @inheritdoc INFTXVaultV3
    function is1155() public view returns (bool) {
        return _settings().assetKind == AssetKind.ERC1155;
    }

    /// @inheritdoc INFTXVaultV3
    function vaultId() public view returns (uint256) {
        return _settings().vaultId;
    }

    /// @inheritdoc INFTXVaultV3
    function allValidNFTs(uint256[] calldata tokenIds) public view returns (bool) {
        Settings storage $ = _settings();
        return $.allowAllItems || (address($.module) != address(0) && $.module.checkAllEligible(tokenIds));
    }

    /// @dev The caller is the factory. It lists the vault, then names the manager and hands the vault to its own owner.
    function __VaultAdministration_init(Collection memory asset, bool allowAll) internal onlyInitializing {
        INFTXVaultFactoryV3 factory = INFTXVaultFactoryV3(msg.sender);
        uint256 id = factory.numVaults();
        __Ownable_init(msg.sender);

        Settings storage $ = _settings();
        ($.asset, $.assetKind, $.allowAllItems) = (asset.token, asset.kind, allowAll);
        ($.factory, $.vaultId) = (factory, uint96(id)); // an array's length
        emit VaultInit(id, asset.token, asset.kind == AssetKind.ERC1155, allowAll);
        _setFeatures(true, true, true);
    }

    function _asset() internal view returns (Collection memory) {
        Settings storage $ = _settings();
        return Collection($.asset, $.assetKind);
    }

    /// @dev Zero if there is none. A vault that allows all items never has one.
    function _module() internal view returns (INFTXEligibility module) {
        Settings storage $ = _settings();
        if (!$.allowAllItems) module = $.module;
    }

    function _settings() internal pure returns (Settings storage $) {
        assembly ("memory-safe") {
            $.slot := SETTINGS_SLOT
        }
    }

    function _setFeatures(bool mintOn, bool redeemOn, bool swapOn) private {
        Settings storage $ = _settings();
        ($.enableMint, $.enableRedeem, $.enableSwap) = (mintOn, redeemOn, swapOn);
        emit EnableMintUpdated(mintOn);
        emit EnableRedeemUpdated(redeemOn);
        emit EnableSwapUpdated(swapOn);
    }

    function _setManager(address newManager) private {
        _settings().manager = newManager;
        emit ManagerSet(newManager);
    }

    /// @dev A module bound to another vault would refuse this one's hooks, and so lock its NFTs in for good.
    function _checkModuleFits(address module) private view {
        address target = INFTXEligibility(module).targetAsset();
        if (target != address(0) && target != _settings().asset) revert ModuleIsForAnotherAsset(target);
        try IVaultBound(module).vault() returns (address bound) {
            if (bound != address(this)) revert ModuleIsForAnotherVault(bound);
        } catch {
            return; // The module is bound to no vault.
        }
    }

    function _checkPrivileged() private view {
        address current = _settings().manager;
        if (current == address(0)) {
            if (msg.sender != owner()) revert NotOwner();
        } else if (msg.sender != current) {
            revert NotManager();
        }
    }
}
