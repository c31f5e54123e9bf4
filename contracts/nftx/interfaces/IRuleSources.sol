// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/* solhint-disable one-contract-per-file */

/// @title The eligibility getter of NFTX v1
interface IEligibilitySource {
    function isEligible(uint256 vaultId, uint256 tokenId) external view returns (bool);
}

/// @title ENS's registrar of .eth names
interface INameRegistrar {
    function nameExpires(uint256 tokenId) external view returns (uint256);
}

/// @title What CryptoKitties tells of a kitty
interface IKittyTraits {
    /// @return Ten words, of which word 8 is the generation
    function getKitty(uint256 tokenId) external view returns (uint256[10] memory);
}
