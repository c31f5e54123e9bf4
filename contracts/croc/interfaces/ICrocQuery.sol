// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Reads the DEX's state
/// @notice What is missing reads as zeros, but a function that needs a missing pool's price reverts.
/// @dev Mileages and odometers wrap at 2^64 and have no fixed origin: only their differences mean anything.
interface ICrocQuery {
    struct CurveState {
        uint128 priceRoot_;
        uint128 ambientSeeds_;
        uint128 concLiq_;
        uint64 seedDeflator_;
        uint64 concGrowth_;
    }

    struct PoolParams {
        uint8 schema_;
        uint16 feeRate_;
        uint8 protocolTake_;
        uint16 tickSize_;
        uint8 jitThresh_;
        uint8 knockoutBits_;
        uint8 oracleFlags_;
    }

    struct Settings {
        address authority;
        bool hotPathOpen;
        bool safeMode;
        uint8 protocolTake;
        uint8 relayerTake;
        uint128 initialLiquidity;
        address treasury;
        uint64 treasuryStartTime;
    }

    function dex_() external view returns (address);

    function queryCurve(address base, address quote, uint256 poolIdx) external view returns (CurveState memory curve);

    function queryPrice(address base, address quote, uint256 poolIdx) external view returns (uint128);

    /// @notice The active liquidity: ambient, and the ranges and knockouts around the price.
    function queryLiquidity(address base, address quote, uint256 poolIdx) external view returns (uint128);

    function queryCurveTick(address base, address quote, uint256 poolIdx) external view returns (int24);

    function queryPoolParams(
        address base,
        address quote,
        uint256 poolIdx
    ) external view returns (PoolParams memory pool);

    function queryPoolTemplate(uint256 poolIdx) external view returns (PoolParams memory pool);

    function querySurplus(address owner, address token) external view returns (uint128 surplus);

    /// @notice The surplus in the token whose address derives from `(tracker, salt)`. It does not read side pockets.
    function queryVirtual(address owner, address tracker, uint256 salt) external view returns (uint128 surplus);

    function queryProtocolAccum(address token) external view returns (uint128);

    /// @notice The lots whose lower (bid) and upper (ask) bound is here. Bit 0 of each marks a live pivot.
    function queryLevel(
        address base,
        address quote,
        uint256 poolIdx,
        int24 tick
    ) external view returns (uint96 bidLots, uint96 askLots, uint64 odometer);

    function queryRangePosition(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liq, uint64 fee, uint32 timestamp, bool atomic);

    /// @notice A range's principal, without rewards.
    function queryRangeTokens(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liq, uint128 baseQty, uint128 quoteQty);

    /// @notice What a harvest would pay, as ambient liquidity and as tokens.
    function queryConcRewards(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liqRewards, uint128 baseRewards, uint128 quoteRewards);

    function queryAmbientPosition(
        address owner,
        address base,
        address quote,
        uint256 poolIdx
    ) external view returns (uint128 seeds, uint32 timestamp);

    function queryAmbientTokens(
        address owner,
        address base,
        address quote,
        uint256 poolIdx
    ) external view returns (uint128 liq, uint128 baseQty, uint128 quoteQty);

    /// @notice The live pivot: its lots, the time that it opened and its width in ticks.
    function queryKnockoutPivot(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBid,
        int24 tick
    ) external view returns (uint96 lots, uint32 pivot, uint16 range);

    /// @notice The latest knockout's pivot time and mileage, and the hash chain of the earlier ones.
    function queryKnockoutMerkle(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBid,
        int24 tick
    ) external view returns (uint160 root, uint32 pivot, uint64 fee);

    function queryKnockoutPos(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        uint32 pivot,
        bool isBid,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint96 lots, uint64 mileage, uint32 timestamp);

    /// @notice An order's principal; converted if `knockedOut`, which means that `pivot` is not the live pivot's time.
    function queryKnockoutTokens(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        uint32 pivot,
        bool isBid,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liq, uint128 baseQty, uint128 quoteQty, bool knockedOut);

    /// @notice What serves a callpath: a sidecar, the DEX itself (0, and 1 until replaced), or the zero address.
    function querySidecar(uint16 callpath) external view returns (address);

    function querySettings() external view returns (Settings memory settings);

    /// @notice The nonce that the user's next relayed call under `salt` must carry.
    function queryRelayNonce(address user, bytes32 salt) external view returns (uint32);

    /// @notice How many calls a router has left on a callpath; `2^32 - 1` never runs out.
    function queryRouterCalls(address user, address router, uint16 callpath) external view returns (uint32);

    function querySaltedRouterCalls(address user, address router, uint256 salt) external view returns (uint32);
}
