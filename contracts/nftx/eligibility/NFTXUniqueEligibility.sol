// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ConfigData} from "./ConfigData.sol";
import {VaultBoundEligibility} from "./VaultBoundEligibility.sol";

/// @title Accepts the ids on a list that its owner can edit
contract NFTXUniqueEligibility is VaultBoundEligibility {
    event NFTXEligibilityInit(address owner, address vault, bool negateElig, bool finalize, uint256[] tokenIds);
    /// @dev Spelt as NFTX's clients expect it.
    event negateEligilityOnRedeemSet(bool negate);

    /// @param configData `abi.encode(address owner, address vault, bool finalize, bool negateOnRedeem, uint256[] ids)`.
    /// As in NFTX, the two flags stand in the opposite order to those of the typed initialiser.
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (address firstOwner, address vault_, bool finalize, bool negateOnRedeem) = abi.decode(
            configData,
            (address, address, bool, bool)
        );
        __NFTXEligibility_init(firstOwner, vault_, negateOnRedeem, finalize, ConfigData.idsAt(configData, 4));
    }

    function setEligibilityPreferences(bool negateOnRedeem) external onlyOwner {
        negateEligOnRedeem = negateOnRedeem;
        emit negateEligilityOnRedeemSet(negateOnRedeem);
    }

    /// @param inSet True adds the ids to the list, and false takes them off it
    function setUniqueEligibilities(uint256[] calldata tokenIds, bool inSet) external onlyOwner {
        _setMembers(tokenIds, inSet);
    }

    function name() external pure virtual returns (string memory) {
        return "Unique";
    }

    /// @param finalize Renounces ownership at once
    function __NFTXEligibility_init(
        address firstOwner,
        address vault_,
        bool negateOnRedeem,
        bool finalize,
        uint256[] calldata tokenIds
    ) public configures {
        _bind(firstOwner, vault_, negateOnRedeem);
        _setMembers(tokenIds, true);
        emit NFTXEligibilityInit(firstOwner, vault_, negateOnRedeem, finalize, tokenIds);
        if (finalize) _transferOwnership(address(0));
    }
}
