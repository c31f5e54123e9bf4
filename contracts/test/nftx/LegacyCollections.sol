// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice CryptoPunks' transfer rules: no approvals, no receiver hooks, and sales that anyone entitled can take up.
contract MockPunks {
    struct Offer {
        bool isForSale;
        address seller;
        uint256 minValue;
        address onlySellTo;
    }

    mapping(uint256 => address) public punkIndexToAddress;
    mapping(address => uint256) public balanceOf;
    mapping(uint256 => Offer) private _offers;

    event PunkTransfer(address indexed from, address indexed to, uint256 punkIndex);

    function mint(address to, uint256 id) external {
        require(punkIndexToAddress[id] == address(0), "taken");
        punkIndexToAddress[id] = to;
        ++balanceOf[to];
    }

    function offerPunkForSaleToAddress(uint256 id, uint256 price, address to) external {
        require(punkIndexToAddress[id] == msg.sender, "not owner");
        _offers[id] = Offer(true, msg.sender, price, to);
    }

    function buyPunk(uint256 id) external payable {
        Offer memory offer = _offers[id];
        require(offer.isForSale && offer.seller == punkIndexToAddress[id], "not for sale");
        require(offer.onlySellTo == address(0) || offer.onlySellTo == msg.sender, "not for you");
        require(msg.value >= offer.minValue, "too little");
        _move(offer.seller, msg.sender, id);
    }

    function transferPunk(address to, uint256 id) external {
        require(punkIndexToAddress[id] == msg.sender, "not owner");
        _move(msg.sender, to, id);
    }

    function _move(address from, address to, uint256 id) private {
        delete _offers[id];
        punkIndexToAddress[id] = to;
        --balanceOf[from];
        ++balanceOf[to];
        emit PunkTransfer(from, to, id);
    }
}

/// @notice CryptoKitties' transfer rules: no operators, no safe transfer, and a `transferFrom` that needs an approval
/// even from the owner.
contract MockKitties {
    mapping(uint256 => address) public kittyIndexToApproved;
    mapping(address => uint256) public balanceOf;
    mapping(uint256 => address) private _owners;
    mapping(uint256 => uint256[10]) private _traits;

    function mint(address to, uint256 id, uint256 generation, uint256 cooldownIndex) external {
        _owners[id] = to;
        ++balanceOf[to];
        _traits[id] = [1, 1, cooldownIndex, 1, 1, 1, 1, 1, generation, 1];
    }

    function approve(address to, uint256 id) external {
        require(_owners[id] == msg.sender, "not owner");
        kittyIndexToApproved[id] = to;
    }

    function transfer(address to, uint256 id) external {
        _move(msg.sender, to, id);
    }

    function transferFrom(address from, address to, uint256 id) external {
        require(kittyIndexToApproved[id] == msg.sender, "not approved");
        _move(from, to, id);
    }

    function ownerOf(uint256 id) public view returns (address owner) {
        owner = _owners[id];
        require(owner != address(0), "no such kitty");
    }

    function getKitty(uint256 id) external view returns (uint256[10] memory) {
        ownerOf(id);
        return _traits[id];
    }

    function _move(address from, address to, uint256 id) private {
        require(_owners[id] == from && to != address(0) && to != address(this), "refused");
        delete kittyIndexToApproved[id];
        _owners[id] = to;
        --balanceOf[from];
        ++balanceOf[to];
    }
}
