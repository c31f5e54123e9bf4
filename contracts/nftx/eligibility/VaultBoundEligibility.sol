// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IVaultBound} from "../interfaces/IVaultBound.sol";
import {CuratedEligibility} from "./CuratedEligibility.sol";

/// @title The base of curated modules that can shut an id out once it has left their vault
abstract contract VaultBoundEligibility is CuratedEligibility, IVaultBound {
    /// @inheritdoc IVaultBound
    address public vault;
    /// @notice Whether an id that leaves the vault becomes ineligible.
    bool public negateEligOnRedeem;

    error NotVault(address caller);

    function afterRedeemHook(uint256[] calldata tokenIds) external override {
        if (msg.sender != vault) revert NotVault(msg.sender);
        if (negateEligOnRedeem) _setMembers(tokenIds, _setDenies());
    }

    function _bind(address firstOwner, address vault_, bool negateOnRedeem) internal {
        if (vault_ == address(0)) revert ZeroAddress();
        _setFirstOwner(firstOwner);
        vault = vault_;
        negateEligOnRedeem = negateOnRedeem;
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return isUniqueEligible(tokenId) != _setDenies();
    }

    /// @dev Whether the set lists the ids to refuse, in place of those to accept.
    function _setDenies() internal pure virtual returns (bool) {
        return false;
    }
}
