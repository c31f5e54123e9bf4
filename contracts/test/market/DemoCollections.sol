// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// @title A collection to try a market on. Anyone can mint, so it belongs on development chains only.
abstract contract Demo {
    /// @notice By this, a launch that was cut short finds the collection that it had deployed.
    event DemoCreated(address indexed launcher, bytes32 indexed market);

    constructor(bytes32 market) {
        emit DemoCreated(msg.sender, market);
    }

    /// @param ids An ERC-1155 id is repeated for each copy
    function mint(address to, uint256[] calldata ids) external {
        for (uint256 i; i < ids.length; ++i) _issue(to, ids[i]);
    }

    /// @notice How many copies of each id have been minted.
    function supplies(uint256[] calldata ids) external view returns (uint256[] memory copies) {
        copies = new uint256[](ids.length);
        for (uint256 i; i < ids.length; ++i) copies[i] = _supply(ids[i]);
    }

    /// @notice Something for a trait rule to ask about.
    function traits(uint256 id) external pure returns (uint256 generation, uint256 rarity) {
        return (id % 4, id % 100);
    }

    function _issue(address to, uint256 id) internal virtual;

    function _supply(uint256 id) internal view virtual returns (uint256);
}

contract DemoCollection is Demo, ERC721("Demo Collection", "DEMO") {
    constructor(bytes32 market) Demo(market) {}

    function _issue(address to, uint256 id) internal override {
        _mint(to, id);
    }

    function _supply(uint256 id) internal view override returns (uint256) {
        return _ownerOf(id) == address(0) ? 0 : 1;
    }
}

contract DemoEditions is Demo, ERC1155("") {
    mapping(uint256 id => uint256 copies) private _supplies;

    constructor(bytes32 market) Demo(market) {}

    function _issue(address to, uint256 id) internal override {
        ++_supplies[id];
        _mint(to, id, 1, "");
    }

    function _supply(uint256 id) internal view override returns (uint256) {
        return _supplies[id];
    }
}
