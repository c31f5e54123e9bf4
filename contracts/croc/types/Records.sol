// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

// What the DEX keeps in storage. Sidecars of different ages share these structs, so a field may be added at the end
// of one, and nothing else may change.

/// @dev Storage slot 0. The published client takes a word of 2^175 or more to mean that `swap` is open, so
/// `hotPathOpen` sits at bit 176 and must stay the highest field.
struct Switches {
    uint128 initialLiquidity;
    uint8 protocolTake;
    uint8 relayerTake;
    bool safeMode;
    // Spares every swap on callpath 1 a read of the callpath table.
    bool swapPathReplaced;
    uint16 reserved;
    bool hotPathOpen;
}

/// @notice A template, or a pool's copy of one.
struct Params {
    bool enabled;
    // In millionths
    uint16 feeRate;
    // In 256ths of the fee
    uint8 protocolTake;
    uint16 tickSize;
    // In tens of seconds
    uint8 jitThresh;
    uint8 knockoutBits;
    uint8 oracleFlags;
    // A pool's top layer of `TickIndex`, kept here so that its first range does not pay for another fresh slot.
    uint32 tickRegions;
}

/// @dev The two words that a swap rewrites; `Curve` explains the fields. The second is zero in a new pool.
struct StoredCurve {
    uint128 price;
    uint128 ambientSeeds;
    uint96 concLots;
    uint64 seedDeflator;
    uint64 concGrowth;
    uint32 window;
}

/// @notice A tick that bounds ranges. Lots come in pairs, which frees bit 0 of each count to mark a live pivot.
struct Level {
    // Of ranges whose lower bound this is
    uint96 bidLots;
    // Of ranges whose upper bound this is
    uint96 askLots;
    // The growth on the side of the tick where the price is not, from an arbitrary origin, modulo 2^64
    uint64 odometer;
}

struct Position {
    // Liquidity; seeds, for an ambient position
    uint128 size;
    // The range's mileage up to which the position has no rewards to collect
    uint64 mileage;
    uint32 mintedAt;
    // Minted off the grid, so it can only be burned whole
    bool atomic;
}

/// @notice The live knockout orders on one side of one tick.
struct Pivot {
    uint96 lots;
    uint32 openedAt;
    uint16 width;
}

/// @notice The latest pivot knocked out on one side of one tick, and a hash chain of the earlier ones.
struct History {
    uint160 root;
    uint32 pivotTime;
    uint64 mileage;
}

/// @notice What lets ranges be minted off the grid against one token.
struct OffGridTerms {
    uint128 unitCollateral;
    uint16 awayTicks;
}

struct Treasury {
    address account;
    uint64 startTime;
}

struct Pool {
    Params params;
    StoredCurve curve;
    mapping(uint256 region => uint256 wordBits) tickWords;
    mapping(uint256 word => uint256 tickBits) ticks;
    mapping(int24 tick => Level) levels;
    mapping(address owner => Position) ambient;
    // These four take their keys from `Keys`.
    mapping(uint256 rangeKey => Position) ranges;
    mapping(uint256 orderKey => Position) orders;
    mapping(int256 pivotKey => Pivot) pivots;
    mapping(int256 pivotKey => History) histories;
}
