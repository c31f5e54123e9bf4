// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {CrocClient} from "../CrocClient.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocQuery} from "../interfaces/ICrocQuery.sol";
import {ICrocSwapDex} from "../interfaces/ICrocSwapDex.sol";
import {Keys} from "../libraries/Keys.sol";
import {Positions} from "../libraries/Positions.sol";
import {Store} from "../libraries/Store.sol";
import {Prices} from "../math/Prices.sol";
import {Reserves} from "../math/Reserves.sol";
import {Curve} from "../types/Curve.sol";
import {Range, RangeLib} from "../types/Range.sol";
import {History, Level, Params, Pivot, Pool, Position, Switches, Treasury} from "../types/Records.sol";
import {RemoteStore} from "./RemoteStore.sol";

/// @title Reads the DEX's state
contract CrocQuery is ICrocQuery, CrocClient {
    using RemoteStore for ICrocSwapDex;
    using SafeCast for uint256;

    constructor(address dex) CrocClient(dex) {}

    /// @inheritdoc ICrocQuery
    function queryCurve(address base, address quote, uint256 poolIdx) external view returns (CurveState memory curve) {
        Curve memory state = _curve(base, quote, poolIdx);
        return
            CurveState(
                uint128(state.price),
                uint128(state.ambientSeeds),
                uint128(state.concLiq),
                uint64(state.seedDeflator),
                uint64(state.concGrowth)
            );
    }

    /// @inheritdoc ICrocQuery
    function queryPrice(address base, address quote, uint256 poolIdx) external view returns (uint128) {
        return uint128(_curve(base, quote, poolIdx).price);
    }

    /// @inheritdoc ICrocQuery
    function queryLiquidity(address base, address quote, uint256 poolIdx) external view returns (uint128) {
        return uint128(_curve(base, quote, poolIdx).liquidity());
    }

    /// @inheritdoc ICrocQuery
    function queryCurveTick(address base, address quote, uint256 poolIdx) external view returns (int24) {
        return Prices.tickOf(_liveCurve(base, quote, poolIdx).price);
    }

    /// @inheritdoc ICrocQuery
    function queryPoolParams(
        address base,
        address quote,
        uint256 poolIdx
    ) external view returns (PoolParams memory pool) {
        return _present(DEX.read(_pool(base, quote, poolIdx).params));
    }

    /// @inheritdoc ICrocQuery
    function queryPoolTemplate(uint256 poolIdx) external view returns (PoolParams memory pool) {
        return _present(DEX.read(Store.state().templates[poolIdx]));
    }

    /// @inheritdoc ICrocQuery
    function queryVirtual(address owner, address tracker, uint256 salt) external view returns (uint128 surplus) {
        return querySurplus(owner, Keys.derived(tracker, salt));
    }

    /// @inheritdoc ICrocQuery
    function queryProtocolAccum(address token) external view returns (uint128) {
        return DEX.read(Store.state().protocolFees, token).toUint128();
    }

    /// @inheritdoc ICrocQuery
    function queryLevel(
        address base,
        address quote,
        uint256 poolIdx,
        int24 tick
    ) external view returns (uint96 bidLots, uint96 askLots, uint64 odometer) {
        Level memory level = DEX.read(_pool(base, quote, poolIdx).levels[tick]);
        return (level.bidLots, level.askLots, level.odometer);
    }

    /// @inheritdoc ICrocQuery
    function queryRangePosition(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liq, uint64 fee, uint32 timestamp, bool atomic) {
        Position memory position = _range(_pool(base, quote, poolIdx), owner, lowerTick, upperTick);
        return (position.size, position.mileage, position.mintedAt, position.atomic);
    }

    /// @inheritdoc ICrocQuery
    function queryRangeTokens(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liq, uint128 baseQty, uint128 quoteQty) {
        uint256 price = _curve(base, quote, poolIdx).price;
        liq = _range(_pool(base, quote, poolIdx), owner, lowerTick, upperTick).size;
        (baseQty, quoteQty) = _principal(liq, lowerTick, upperTick, price);
    }

    /// @inheritdoc ICrocQuery
    function queryConcRewards(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liqRewards, uint128 baseRewards, uint128 quoteRewards) {
        Curve memory curve = _liveCurve(base, quote, poolIdx);
        Pool storage pool = _pool(base, quote, poolIdx);
        Position memory position = _range(pool, owner, lowerTick, upperTick);
        if (position.size == 0) return (0, 0, 0);
        uint64 mileage = _mileage(pool, curve, RangeLib.between(lowerTick, upperTick));
        return _worth(curve, Positions.earned(position.size, position.mileage, mileage));
    }

    /// @inheritdoc ICrocQuery
    function queryAmbientPosition(
        address owner,
        address base,
        address quote,
        uint256 poolIdx
    ) external view returns (uint128 seeds, uint32 timestamp) {
        Position memory position = DEX.read(_pool(base, quote, poolIdx).ambient[owner]);
        return (position.size, position.mintedAt);
    }

    /// @inheritdoc ICrocQuery
    function queryAmbientTokens(
        address owner,
        address base,
        address quote,
        uint256 poolIdx
    ) external view returns (uint128 liq, uint128 baseQty, uint128 quoteQty) {
        return _worth(_liveCurve(base, quote, poolIdx), DEX.read(_pool(base, quote, poolIdx).ambient[owner]).size);
    }

    /// @inheritdoc ICrocQuery
    function queryKnockoutPivot(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBid,
        int24 tick
    ) external view returns (uint96 lots, uint32 pivot, uint16 range) {
        Pivot memory live = DEX.read(_pool(base, quote, poolIdx).pivots[Keys.pivot(tick, isBid)]);
        return (live.lots, live.openedAt, live.width);
    }

    /// @inheritdoc ICrocQuery
    function queryKnockoutMerkle(
        address base,
        address quote,
        uint256 poolIdx,
        bool isBid,
        int24 tick
    ) external view returns (uint160 root, uint32 pivot, uint64 fee) {
        History memory history = DEX.read(_pool(base, quote, poolIdx).histories[Keys.pivot(tick, isBid)]);
        return (history.root, history.pivotTime, history.mileage);
    }

    /// @inheritdoc ICrocQuery
    function queryKnockoutPos(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        uint32 pivot,
        bool isBid,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint96 lots, uint64 mileage, uint32 timestamp) {
        uint256 key = Keys.order(owner, lowerTick, upperTick, isBid, pivot);
        Position memory position = DEX.read(_pool(base, quote, poolIdx).orders[key]);
        return (uint96(position.size >> 10), position.mileage, position.mintedAt);
    }

    /// @inheritdoc ICrocQuery
    function queryKnockoutTokens(
        address owner,
        address base,
        address quote,
        uint256 poolIdx,
        uint32 pivot,
        bool isBid,
        int24 lowerTick,
        int24 upperTick
    ) external view returns (uint128 liq, uint128 baseQty, uint128 quoteQty, bool knockedOut) {
        Pool storage pool = _pool(base, quote, poolIdx);
        liq = DEX.read(pool.orders[Keys.order(owner, lowerTick, upperTick, isBid, pivot)]).size;
        knockedOut = DEX.read(pool.pivots[Keys.pivot(isBid ? lowerTick : upperTick, isBid)]).openedAt != pivot;
        // A filled order stays as it was when the price left its range.
        uint256 price = knockedOut ? (isBid ? Prices.MIN : Prices.MAX) : _curve(base, quote, poolIdx).price;
        (baseQty, quoteQty) = _principal(liq, lowerTick, upperTick, price);
    }

    /// @inheritdoc ICrocQuery
    function querySidecar(uint16 callpath) external view returns (address) {
        return DEX.sidecar(callpath);
    }

    /// @inheritdoc ICrocQuery
    function querySettings() external view returns (Settings memory settings) {
        Switches memory switches = DEX.read(Store.switches());
        Treasury memory treasury = DEX.read(Store.state().treasury);
        return
            Settings({
                authority: DEX.authority(),
                hotPathOpen: switches.hotPathOpen,
                safeMode: switches.safeMode,
                protocolTake: switches.protocolTake,
                relayerTake: switches.relayerTake,
                initialLiquidity: switches.initialLiquidity,
                treasury: treasury.account,
                treasuryStartTime: treasury.startTime
            });
    }

    /// @inheritdoc ICrocQuery
    function queryRelayNonce(address user, bytes32 salt) external view returns (uint32) {
        return uint32(DEX.read(Store.state().nonces[user], salt));
    }

    /// @inheritdoc ICrocQuery
    function queryRouterCalls(address user, address router, uint16 callpath) external view returns (uint32) {
        return uint32(DEX.read(Store.state().routerCalls[user][router], callpath));
    }

    /// @inheritdoc ICrocQuery
    function querySaltedRouterCalls(address user, address router, uint256 salt) external view returns (uint32) {
        return uint32(DEX.read(Store.state().saltedRouterCalls[user][router], salt));
    }

    /// @inheritdoc ICrocQuery
    function querySurplus(address owner, address token) public view returns (uint128 surplus) {
        return uint128(DEX.read(Store.state().surplus[owner], token));
    }

    function dex_() public view override(ICrocQuery, CrocClient) returns (address) {
        return super.dex_();
    }

    function _pool(address base, address quote, uint256 poolIdx) private view returns (Pool storage) {
        return Store.state().pools[Keys.pool(base, quote, poolIdx)];
    }

    function _curve(address base, address quote, uint256 poolIdx) private view returns (Curve memory) {
        return DEX.read(_pool(base, quote, poolIdx).curve);
    }

    function _liveCurve(address base, address quote, uint256 poolIdx) private view returns (Curve memory curve) {
        curve = _curve(base, quote, poolIdx);
        if (curve.price == 0) revert ICrocErrors.PoolNotFound(base, quote, poolIdx);
    }

    function _range(Pool storage pool, address owner, int24 lower, int24 upper) private view returns (Position memory) {
        return DEX.read(pool.ranges[Keys.range(owner, lower, upper)]);
    }

    function _mileage(Pool storage pool, Curve memory curve, Range memory range) private view returns (uint64) {
        return
            range.mileage(
                curve.price,
                curve.concGrowth,
                DEX.read(pool.levels[range.lower]).odometer,
                DEX.read(pool.levels[range.upper]).odometer
            );
    }

    function _principal(uint256 liq, int24 lower, int24 upper, uint256 price) private pure returns (uint128, uint128) {
        if (liq == 0) return (0, 0);
        (uint256 baseQty, uint256 quoteQty) = RangeLib.between(lower, upper).reserves(liq, price);
        return (baseQty.toUint128(), quoteQty.toUint128());
    }

    /// @dev Seeds as liquidity, base and quote.
    function _worth(Curve memory curve, uint256 seeds) private pure returns (uint128, uint128, uint128) {
        uint256 liq = curve.toLiquidityDown(seeds);
        (uint256 baseQty, uint256 quoteQty) = Reserves.ambient(liq, curve.price);
        return (liq.toUint128(), baseQty.toUint128(), quoteQty.toUint128());
    }

    function _present(Params memory params) private pure returns (PoolParams memory) {
        return
            PoolParams(
                params.enabled ? 1 : 0,
                params.feeRate,
                params.protocolTake,
                params.tickSize,
                params.jitThresh,
                params.knockoutBits,
                params.oracleFlags
            );
    }
}
