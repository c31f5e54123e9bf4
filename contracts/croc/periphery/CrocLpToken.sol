// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {CrocClient} from "../CrocClient.sol";
import {ICrocLpConduit} from "../interfaces/ICrocCallbacks.sol";
import {Keys} from "../libraries/Keys.sol";

/// @title One pool's ambient liquidity as an ERC-20, a token for each seed
/// @notice Name it as the `lpConduit` of an ambient mint or burn. It takes no ranges, whose JIT guard any other
/// depositor could restart.
contract CrocLpToken is ICrocLpConduit, ERC20, CrocClient {
    bytes32 public immutable poolHash;

    error NotDex(address caller);

    modifier onlyDex() {
        if (msg.sender != address(DEX)) revert NotDex(msg.sender);
        _;
    }

    constructor(
        address dex,
        address base,
        address quote,
        uint256 poolIdx
    ) ERC20("Estuary DEX ambient liquidity", "LP") CrocClient(dex) {
        poolHash = Keys.pool(base, quote, poolIdx);
    }

    function depositCrocLiq(
        address sender,
        bytes32 pool,
        int24 lowerTick,
        int24 upperTick,
        uint128 seeds,
        uint64
    ) external onlyDex returns (bool accepted) {
        accepted = _isOurs(pool, lowerTick, upperTick);
        if (accepted) _mint(sender, seeds);
    }

    function withdrawCrocLiq(
        address sender,
        bytes32 pool,
        int24 lowerTick,
        int24 upperTick,
        uint128 seeds,
        uint64
    ) external onlyDex returns (bool accepted) {
        accepted = _isOurs(pool, lowerTick, upperTick);
        if (accepted) _burn(sender, seeds);
    }

    function _isOurs(bytes32 pool, int24 lowerTick, int24 upperTick) private view returns (bool) {
        return pool == poolHash && lowerTick == 0 && upperTick == 0;
    }
}
