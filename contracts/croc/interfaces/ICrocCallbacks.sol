// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/* solhint-disable one-contract-per-file */

/// @title Decides who may use a permissioned pool
/// @notice Its address is the top 160 bits of the pool index. `user` is the user and `sender` the DEX's caller. Where
/// the answer is a number, 0 refuses and `d` lowers the fee rate by `d - 1`.
interface ICrocPermitOracle {
    struct AmbientDirective {
        bool isAdd;
        uint8 rollType;
        uint128 liquidity;
    }

    struct SwapDirective {
        bool isBuy;
        bool inBaseQty;
        uint8 rollType;
        uint128 qty;
        uint128 limitPrice;
    }

    struct RangeDirective {
        int24 lowTick;
        int24 highTick;
        bool isAdd;
        bool isTickRel;
        uint8 rollType;
        uint128 liquidity;
    }

    function acceptsPermitOracle() external returns (bool);

    function checkApprovedForCrocInit(
        address user,
        address sender,
        address base,
        address quote,
        uint256 poolIdx
    ) external returns (bool);

    function checkApprovedForCrocSwap(
        address user,
        address sender,
        address base,
        address quote,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        uint16 poolFee
    ) external returns (uint16);

    /// @dev Ambient liquidity passes ticks 0, 0.
    function checkApprovedForCrocMint(
        address user,
        address sender,
        address base,
        address quote,
        int24 bidTick,
        int24 askTick,
        uint128 liq
    ) external returns (bool);

    /// @dev A harvest passes `liq` 0. Claims and recoveries do not ask.
    function checkApprovedForCrocBurn(
        address user,
        address sender,
        address base,
        address quote,
        int24 bidTick,
        int24 askTick,
        uint128 liq
    ) external returns (bool);

    /// @dev Asked once for each pool of a long-form order, before its rolls are resolved.
    function checkApprovedForCrocPool(
        address user,
        address sender,
        address base,
        address quote,
        AmbientDirective calldata ambient,
        SwapDirective calldata swap,
        RangeDirective[] calldata concs,
        uint16 poolFee
    ) external returns (uint16);
}

/// @title Owns positions that users pay for
/// @notice Its answer is all that protects its positions, and it must refuse any caller but the DEX. For ambient
/// liquidity the ticks are 0, `liq` is seeds and `mileage` is the seed deflator.
interface ICrocLpConduit {
    function depositCrocLiq(
        address sender,
        bytes32 poolHash,
        int24 lowerTick,
        int24 upperTick,
        uint128 liq,
        uint64 mileage
    ) external returns (bool);

    function withdrawCrocLiq(
        address sender,
        bytes32 poolHash,
        int24 lowerTick,
        int24 upperTick,
        uint128 liq,
        uint64 mileage
    ) external returns (bool);
}

/// @title Decides whether a user's nonce may be set (code 81)
interface ICrocNonceOracle {
    function checkCrocNonceSet(address user, bytes32 salt, uint32 nonce, bytes calldata args) external returns (bool);
}

/// @title Decides whether a condition holds (code 82)
interface ICrocCondOracle {
    function checkCrocCond(address user, bytes calldata args) external returns (bool);
}

/// @title May be handed the DEX (code 20)
interface ICrocAuthority {
    function acceptsCrocAuthority() external returns (bool);
}
