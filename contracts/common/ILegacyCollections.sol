// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/* solhint-disable one-contract-per-file */

/// @title CryptoPunks, which has no approvals: an owner offers a punk to one buyer, who then buys it
interface ICryptoPunks {
    function offerPunkForSaleToAddress(uint256 punkIndex, uint256 minSalePriceInWei, address toAddress) external;

    function buyPunk(uint256 punkIndex) external payable;

    function transferPunk(address to, uint256 punkIndex) external;

    function punkIndexToAddress(uint256 punkIndex) external view returns (address);
}

/// @title CryptoKitties, which has no operators and no safe transfer, and whose `transferFrom` refuses even the owner
interface ICryptoKitties {
    function approve(address to, uint256 tokenId) external;

    function transfer(address to, uint256 tokenId) external;
}
