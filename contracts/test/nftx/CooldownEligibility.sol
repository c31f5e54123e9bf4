// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {NFTXEligibility} from "../../nftx/eligibility/NFTXEligibility.sol";
import {IVaultBound} from "../../nftx/interfaces/IVaultBound.sol";

/// @title Accepts any id that has not left the vault lately
contract CooldownEligibility is NFTXEligibility, IVaultBound {
    address public vault;
    uint32 public cooldown;
    mapping(uint256 tokenId => uint256 time) public welcomeAt;

    error NotVault(address caller);

    function __NFTXEligibility_init_bytes(bytes calldata configData) external configures {
        (vault, cooldown) = abi.decode(configData, (address, uint32));
    }

    function afterRedeemHook(uint256[] calldata tokenIds) external override {
        if (msg.sender != vault) revert NotVault(msg.sender);
        for (uint256 i; i < tokenIds.length; ++i) welcomeAt[tokenIds[i]] = block.timestamp + cooldown;
    }

    function name() external pure returns (string memory) {
        return "Cooldown";
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        return block.timestamp >= welcomeAt[tokenId];
    }
}
