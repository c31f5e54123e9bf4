// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice What happened to a position.
enum LiquidityAction {
    Mint,
    Burn,
    Harvest,
    Claim,
    Recover
}

/// @title Every event of the DEX, whichever sidecar emits it
/// @dev `pool` is `keccak256(abi.encode(base, quote, poolIdx))`. A flow is positive when the user pays. `price` and
/// `poolLiquidity` (the active liquidity) are the pool's after the event, so a reader needs no calls to follow it.
interface ICrocEvents {
    /// @notice The pool has copied its template. `poolLiquidity` is ambient, and belongs to nobody.
    event CrocPoolCreated(
        bytes32 indexed pool,
        address indexed base,
        address indexed quote,
        uint256 poolIdx,
        uint128 price,
        uint128 poolLiquidity
    );

    /// @notice Follows the `CrocKnockoutCross` events that the swap caused. A swap that trades nothing emits nothing.
    event CrocSwap(
        bytes32 indexed pool,
        address indexed user,
        bool isBuy,
        bool inBaseQty,
        uint128 qty,
        int128 baseFlow,
        int128 quoteFlow,
        uint128 price,
        uint128 poolLiquidity
    );

    /// @param owner The user, or the conduit that holds the position
    /// @param seeds Added to the position or taken from it
    event CrocAmbient(
        bytes32 indexed pool,
        address indexed owner,
        LiquidityAction action,
        uint128 seeds,
        int128 baseFlow,
        int128 quoteFlow,
        uint128 poolLiquidity
    );

    /// @param owner The user, or the conduit that holds the position
    /// @param liq Added to the position or taken from it; 0 for a harvest
    event CrocRange(
        bytes32 indexed pool,
        address indexed owner,
        LiquidityAction action,
        int24 lowerTick,
        int24 upperTick,
        uint128 liq,
        int128 baseFlow,
        int128 quoteFlow,
        uint128 poolLiquidity
    );

    /// @param liq Added to the position or taken from it; all of it for a claim or a recovery, where it may be 0
    event CrocKnockout(
        bytes32 indexed pool,
        address indexed owner,
        LiquidityAction action,
        int24 lowerTick,
        int24 upperTick,
        bool isBid,
        uint32 pivotTime,
        uint128 liq,
        int128 baseFlow,
        int128 quoteFlow,
        uint128 poolLiquidity
    );

    /// @notice Every order of the pivot has filled. The last three fields make up claim proofs.
    event CrocKnockoutCross(
        bytes32 indexed pool,
        int24 indexed tick,
        bool isBid,
        uint32 pivotTime,
        uint64 feeMileage,
        uint160 commitEntropy
    );

    /// @notice A surplus balance has changed, for whatever reason, and is now `balance`.
    event CrocSurplus(address indexed owner, address indexed token, uint128 balance);

    /// @notice The router now has `nCalls` left: the user has set them, or the router has spent one.
    event CrocRouterApproval(address indexed user, address indexed router, uint16 callpath, uint32 nCalls);
    event CrocSaltedRouterApproval(address indexed user, address indexed router, uint256 salt, uint32 nCalls);

    /// @param relayer The DEX's caller
    /// @param nonce The one that the call carried
    /// @param tip What left the user's surplus, the protocol's share included; 0 if there was no tip
    event CrocRelayed(
        address indexed user,
        address indexed relayer,
        bytes32 salt,
        uint32 nonce,
        address tipToken,
        uint128 tip,
        address tipRecv
    );
    event CrocNonceReset(address indexed user, bytes32 indexed salt, uint32 nonce);

    event DisablePoolTemplate(uint256 indexed poolIdx);
    event SetPoolTemplate(
        uint256 indexed poolIdx,
        uint16 feeRate,
        uint16 tickSize,
        uint8 jitThresh,
        uint8 knockout,
        uint8 oracleFlags
    );
    event RevisePool(bytes32 indexed pool, uint16 feeRate, uint16 tickSize, uint8 jitThresh, uint8 knockout);
    event SetNewPoolLiq(uint128 liq);
    event PriceImproveThresh(address indexed token, uint128 unitTickCollateral, uint16 awayTickTol);
    event SetTakeRate(uint8 takeRate);
    event ResyncTakeRate(address indexed base, address indexed quote, uint256 indexed poolIdx, uint8 takeRate);
    event SetRelayerTakeRate(uint8 takeRate);

    /// @param authority The new one
    event AuthorityTransfer(address indexed authority);
    event UpgradeProxy(address indexed proxy, uint16 proxyIdx);
    event HotPathOpen(bool open);
    event SafeMode(bool on);
    event ProtocolDividend(address indexed token, address indexed recv);
    event TreasurySet(address indexed treasury, uint64 indexed startTime);
}
