// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {LibClone} from "solady/src/utils/LibClone.sol";
import {VaultParams} from "../interfaces/AlphaTypes.sol";

/// @dev What a vault works with, from its creation on.
struct Wiring {
    IUniswapV3Pool pool;
    IERC20 token0;
    IERC20 token1;
    address factory;
    int24 tickSpacing;
}

/// @title The fixed values of a vault, which follow the EIP-1167 proxy in its code
/// @dev Code costs less than storage to write, and far less to read. By byte:
///
///     0      20       40       60        80            83             103     108          110
///     | pool | token0 | token1 | factory | tickSpacing | firstManager | index | nameLength | name | symbol |
library CloneArgs {
    uint256 private constant PROXY_LENGTH = 45;

    uint256 private constant TOKEN0 = 20;
    uint256 private constant TOKEN1 = 40;
    uint256 private constant FACTORY = 60;
    uint256 private constant TICK_SPACING = 80;
    uint256 private constant FIRST_MANAGER = 83;
    uint256 private constant INDEX = 103;
    uint256 private constant NAME_LENGTH = 108;
    uint256 private constant NAME = 110;

    /// @dev A name too long for its two-byte length is also too long to be deployed.
    function encode(
        Wiring memory wiring,
        uint40 index,
        VaultParams calldata params
    ) internal pure returns (bytes memory) {
        bytes memory head = abi.encodePacked(wiring.pool, wiring.token0, wiring.token1, wiring.factory);
        head = abi.encodePacked(head, wiring.tickSpacing, params.manager, index, uint16(bytes(params.name).length));
        return abi.encodePacked(head, params.name, params.symbol);
    }

    function wiringOf(address vault) internal view returns (Wiring memory wiring) {
        bytes memory args = LibClone.argsOnClone(vault, 0, FIRST_MANAGER);
        wiring.pool = IUniswapV3Pool(_addressAt(args, 0));
        wiring.token0 = IERC20(_addressAt(args, TOKEN0));
        wiring.token1 = IERC20(_addressAt(args, TOKEN1));
        wiring.factory = _addressAt(args, FACTORY);
        wiring.tickSpacing = int24(uint24(bytes3(LibClone.argLoad(args, TICK_SPACING))));
    }

    function firstManagerOf(address vault) internal view returns (address) {
        return _addressAt(LibClone.argsOnClone(vault, FIRST_MANAGER, INDEX), 0);
    }

    /// @dev The vault's place in its factory's list. For an account that is no vault, an arbitrary number.
    function indexOf(address account) internal view returns (uint256) {
        if (account.code.length < PROXY_LENGTH + NAME) return type(uint256).max;
        return uint40(bytes5(LibClone.argsOnClone(account, INDEX, NAME_LENGTH)));
    }

    function nameOf(address vault) internal view returns (string memory) {
        return string(LibClone.argsOnClone(vault, NAME, _symbolOffset(vault)));
    }

    function symbolOf(address vault) internal view returns (string memory) {
        return string(LibClone.argsOnClone(vault, _symbolOffset(vault), vault.code.length));
    }

    function _symbolOffset(address vault) private view returns (uint256) {
        return NAME + uint16(bytes2(LibClone.argsOnClone(vault, NAME_LENGTH, NAME)));
    }

    function _addressAt(bytes memory args, uint256 offset) private pure returns (address) {
        return address(bytes20(LibClone.argLoad(args, offset)));
    }
}
