// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocSwapDex} from "./interfaces/ICrocSwapDex.sol";

/// @title A contract that is tied to one DEX
abstract contract CrocClient {
    ICrocSwapDex internal immutable DEX;

    error NotCrocDex(address candidate);

    constructor(address dex) {
        if (dex.code.length == 0 || !ICrocSwapDex(dex).acceptCrocDex()) revert NotCrocDex(dex);
        DEX = ICrocSwapDex(dex);
    }

    function dex_() public view virtual returns (address) {
        return address(DEX);
    }
}
