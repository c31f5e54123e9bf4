// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// @notice ENS's registrar, as far as a market can tell: an ERC-721 whose tokens expire.
contract MockNames is ERC721("", "") {
    mapping(uint256 id => uint256 expiry) public nameExpires;

    function register(address to, uint256 id, uint256 expiry) external {
        nameExpires[id] = expiry;
        _mint(to, id);
    }
}
