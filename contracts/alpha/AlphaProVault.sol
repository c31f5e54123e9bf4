// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {AlphaProVaultSettings} from "./AlphaProVaultSettings.sol";
import {ONE_HUNDRED_PERCENT} from "./interfaces/AlphaTypes.sol";
import {IAlphaProVault} from "./interfaces/IAlphaProVault.sol";
import {IAlphaProVaultFactory} from "./interfaces/IAlphaProVaultFactory.sol";
import {Amounts} from "./libraries/Amounts.sol";
import {Wiring} from "./libraries/CloneArgs.sol";
import {Getter} from "./libraries/Getter.sol";
import {AccruedFees, Harvest} from "./libraries/Harvest.sol";
import {FeeGrowth, PoolReader, Spot} from "./libraries/PoolReader.sol";
import {Range, RangeLib} from "./libraries/Range.sol";
import {ShareMath} from "./libraries/ShareMath.sol";
import {Placement} from "./libraries/Strategy.sol";

/// @title Managed liquidity in one Uniswap v3 pool
/// @dev Deployed once, as the template of the factory's proxies. Whatever moves tokens holds the one lock.
contract AlphaProVault is IAlphaProVault, AlphaProVaultSettings, ReentrancyGuardTransient {
    using PoolReader for IUniswapV3Pool;
    using SafeERC20 for IERC20;
    using ShareMath for Amounts;

    Placement private _placement;
    AccruedFees private _protocolFees;
    AccruedFees private _managerFees;

    /// @inheritdoc IAlphaProVault
    function deposit(
        uint256 amount0Desired,
        uint256 amount1Desired,
        uint256 amount0Min,
        uint256 amount1Min,
        address to
    ) external nonReentrant returns (uint256, uint256, uint256) {
        (uint256 shares, Amounts memory cost) = _deposit(
            Amounts(amount0Desired, amount1Desired),
            Amounts(amount0Min, amount1Min),
            to
        );
        return (shares, cost.amount0, cost.amount1);
    }

    /// @inheritdoc IAlphaProVault
    function withdraw(
        uint256 shares,
        uint256 amount0Min,
        uint256 amount1Min,
        address to
    ) external nonReentrant returns (uint256, uint256) {
        _checkRecipient(to);
        if (shares == 0) revert ZeroShares();
        Wiring memory wiring = _wiring();
        Amounts memory proceeds = _redeem(wiring, shares);
        _checkMinimum(proceeds, Amounts(amount0Min, amount1Min));

        _pay(wiring, to, proceeds.amount0, proceeds.amount1);
        emit Withdraw(msg.sender, to, shares, proceeds.amount0, proceeds.amount1);
        return (proceeds.amount0, proceeds.amount1);
    }

    /// @inheritdoc IAlphaProVault
    function openPool(
        uint160 sqrtPriceX96,
        uint256 amount0,
        uint256 amount1,
        address to
    ) external nonReentrant returns (uint256 shares) {
        _checkRebalancer();
        if (totalSupply() != 0) revert VaultHasShareholders();
        Amounts memory amounts = Amounts(amount0, amount1);
        (shares, ) = _deposit(amounts, amounts, to);

        // Priced after the transfers, so that a token's hook finds no empty pool whose price it could move.
        Wiring memory wiring = _wiring();
        wiring.pool.initialize(sqrtPriceX96);
        Spot memory spot = wiring.pool.spot();
        _strategy.checkRangesFit(wiring.tickSpacing, spot.tick);
        _place(wiring, spot);
    }

    /// @inheritdoc IAlphaProVault
    function rebalance() external {
        rebalanceWithin(type(int24).min, type(int24).max);
    }

    /// @notice Pays the pool for liquidity. A pool calls back only the account that asked it to mint.
    function uniswapV3MintCallback(uint256 amount0, uint256 amount1, bytes calldata) external {
        Wiring memory wiring = _wiring();
        if (msg.sender != address(wiring.pool)) revert NotPool(msg.sender);
        _pay(wiring, msg.sender, amount0, amount1);
    }

    /// @inheritdoc IAlphaProVault
    function collectProtocol(address to) external nonReentrant {
        if (msg.sender != IAlphaProVaultFactory(_wiring().factory).governance()) revert NotGovernance(msg.sender);
        (uint256 amount0, uint256 amount1) = _payFees(_protocolFees, to);
        emit CollectProtocol(amount0, amount1);
    }

    /// @inheritdoc IAlphaProVault
    function collectManager(address to) external onlyManager nonReentrant {
        (uint256 amount0, uint256 amount1) = _payFees(_managerFees, to);
        emit CollectManager(amount0, amount1);
    }

    /// @inheritdoc IAlphaProVault
    function sweep(address token, uint256 amount, address to) external onlyManager nonReentrant {
        _checkRecipient(to);
        Wiring memory wiring = _wiring();
        if (token == address(wiring.token0) || token == address(wiring.token1)) revert CannotSweepPoolToken(token);

        // Some tokens answer at a second address too.
        Amounts memory held = Amounts(_held(wiring.token0), _held(wiring.token1));
        IERC20(token).safeTransfer(to, amount);
        if (_held(wiring.token0) < held.amount0 || _held(wiring.token1) < held.amount1) {
            revert CannotSweepPoolToken(token);
        }
    }

    /// @inheritdoc IAlphaProVault
    function emergencyBurn(int24 tickLower, int24 tickUpper, uint128 liquidity) external onlyManager nonReentrant {
        Harvest memory harvest = _newHarvest();
        harvest.take(_wiring().pool, Range(tickLower, tickUpper), liquidity);
        harvest.accrue(_protocolFees, _managerFees);
    }

    /// @inheritdoc IAlphaProVault
    function checkCanRebalance() external view {
        _checkCanRebalance(_wiring());
    }

    /// @inheritdoc IAlphaProVault
    function getTwap() external view returns (int24) {
        return _wiring().pool.twap(_strategy.twapDuration);
    }

    /// @inheritdoc IAlphaProVault
    function getTotalAmounts() external view nonReentrantView returns (uint256, uint256) {
        Wiring memory wiring = _wiring();
        Amounts memory totals = _totals(wiring, wiring.pool.spot());
        return (totals.amount0, totals.amount1);
    }

    /// @inheritdoc IAlphaProVault
    function getPositionAmounts(
        int24 tickLower,
        int24 tickUpper
    ) external view nonReentrantView returns (uint256, uint256) {
        IUniswapV3Pool pool_ = _wiring().pool;
        Amounts memory amounts;
        _addPosition(amounts, pool_, Range(tickLower, tickUpper), pool_.spot(), pool_.feeGrowth());
        return (amounts.amount0, amounts.amount1);
    }

    /// @inheritdoc IAlphaProVault
    function getBalance0() external view nonReentrantView returns (uint256 idle0) {
        (idle0, ) = _idle(_wiring());
    }

    /// @inheritdoc IAlphaProVault
    function getBalance1() external view nonReentrantView returns (uint256 idle1) {
        (, idle1) = _idle(_wiring());
    }

    function protocolFee() external view returns (uint256) {
        return _placement.protocolFee;
    }

    function managerFee() external view returns (uint256) {
        return _placement.managerFee;
    }

    function accruedProtocolFees0() external view returns (uint256) {
        return _protocolFees.amount0;
    }

    function accruedProtocolFees1() external view returns (uint256) {
        return _protocolFees.amount1;
    }

    function accruedManagerFees0() external view returns (uint256) {
        return _managerFees.amount0;
    }

    function accruedManagerFees1() external view returns (uint256) {
        return _managerFees.amount1;
    }

    function lastTimestamp() external view returns (uint256) {
        return _placement.timestamp;
    }

    function lastTick() external view returns (int24) {
        return _placement.tick;
    }

    function baseLower() external view returns (int24) {
        return _placement.baseLower;
    }

    function baseUpper() external view returns (int24) {
        return _placement.baseUpper;
    }

    function limitLower() external view returns (int24) {
        return _placement.limitLower;
    }

    function limitUpper() external view returns (int24) {
        return _placement.limitUpper;
    }

    /// @inheritdoc IAlphaProVault
    function rebalanceWithin(int24 minTick, int24 maxTick) public nonReentrant {
        Wiring memory wiring = _wiring();
        Spot memory spot = _checkCanRebalance(wiring);
        _checkRebalancer();
        if (spot.tick < minTick || spot.tick > maxTick) revert TickOutOfBounds(spot.tick, minTick, maxTick);

        // `spot` stays true to the end: tokens move only while the pool is locked, so no hook of theirs can trade.
        Harvest memory harvest = _newHarvest();
        Range[3] memory ranges = _ranges(wiring);
        for (uint256 i; i < ranges.length; ++i) {
            uint128 liquidity = wiring.pool.liquidityIn(ranges[i]);
            if (liquidity != 0) harvest.take(wiring.pool, ranges[i], liquidity);
        }
        harvest.accrue(_protocolFees, _managerFees);
        _place(wiring, spot);
    }

    function _deposit(
        Amounts memory offer,
        Amounts memory minimum,
        address to
    ) private returns (uint256 shares, Amounts memory cost) {
        _checkRecipient(to);
        Wiring memory wiring = _wiring();
        uint256 supply = totalSupply();
        if (supply == 0) {
            shares = Math.saturatingSub(Math.max(offer.amount0, offer.amount1), MINIMUM_LIQUIDITY);
            cost = offer;
            supply = MINIMUM_LIQUIDITY;
            emit Transfer(address(0), wiring.factory, MINIMUM_LIQUIDITY);
        } else {
            Spot memory spot = wiring.pool.spot();
            // Inside a callback the pool has yet to book fees, such as a flash loan's, that its caller knows about.
            if (!spot.unlocked && spot.sqrtPriceX96 != 0) revert PoolIsMidOperation();
            (shares, cost) = offer.priceDeposit(_totals(wiring, spot), supply);
        }
        if (shares == 0) revert ZeroShares();
        _checkMinimum(cost, minimum);

        _pull(wiring.token0, cost.amount0);
        _pull(wiring.token1, cost.amount1);
        _mint(to, shares);
        supply += shares;
        if (supply > maxTotalSupply()) revert SupplyCapExceeded(supply, maxTotalSupply());
        emit Deposit(msg.sender, to, shares, cost.amount0, cost.amount1);
    }

    /// @dev Burns the caller's shares and brings what they are entitled to into the vault, rounding down.
    function _redeem(Wiring memory wiring, uint256 shares) private returns (Amounts memory proceeds) {
        uint256 supply = totalSupply();
        _retire(shares);
        Amounts memory idle;
        (idle.amount0, idle.amount1) = _idle(wiring);
        proceeds.addShareOf(idle.amount0, idle.amount1, shares, supply);

        Harvest memory harvest = _newHarvest();
        Range[3] memory ranges = _ranges(wiring);
        for (uint256 i; i < ranges.length; ++i) {
            // The burn above shows that shares ≤ supply, so the result fits.
            uint128 liquidity = uint128(FullMath.mulDiv(wiring.pool.liquidityIn(ranges[i]), shares, supply));
            if (liquidity == 0) continue;
            (uint256 amount0, uint256 amount1) = harvest.take(wiring.pool, ranges[i], liquidity);
            proceeds.addShareOf(amount0, amount1, shares, supply);
        }
        proceeds.add(harvest.principal0, harvest.principal1);
        harvest.accrue(_protocolFees, _managerFees);

        Amounts memory dust;
        dust.addShareOf(harvest.uncounted0, harvest.uncounted1, shares, supply);
        proceeds.denyRoundTripGain(dust, idle);
    }

    /// @dev Places the idle tokens, then adopts the new cuts: all earlier earnings have been settled at the old ones.
    function _place(Wiring memory wiring, Spot memory spot) private {
        Amounts memory idle;
        (idle.amount0, idle.amount1) = _idle(wiring);
        emit Snapshot(spot.tick, idle.amount0, idle.amount1, totalSupply());
        (Range memory base, Range memory limit) = _strategy.place(wiring, spot, idle);

        uint24 newProtocolFee = IAlphaProVaultFactory(wiring.factory).protocolFee();
        uint24 newManagerFee = _strategy.pendingManagerFee;
        _placement = Placement({
            baseLower: base.lower,
            baseUpper: base.upper,
            limitLower: limit.lower,
            limitUpper: limit.upper,
            tick: spot.tick,
            timestamp: uint40(block.timestamp),
            protocolFee: newProtocolFee,
            managerFee: newManagerFee
        });
        emit Rebalance(base.lower, base.upper, limit.lower, limit.upper, newProtocolFee, newManagerFee);
    }

    function _payFees(AccruedFees storage fees, address to) private returns (uint256 amount0, uint256 amount1) {
        _checkRecipient(to);
        (amount0, amount1) = (fees.amount0, fees.amount1);
        (fees.amount0, fees.amount1) = (0, 0);
        _pay(_wiring(), to, amount0, amount1);
    }

    function _pay(Wiring memory wiring, address to, uint256 amount0, uint256 amount1) private {
        if (amount0 != 0) wiring.token0.safeTransfer(to, amount0);
        if (amount1 != 0) wiring.token1.safeTransfer(to, amount1);
    }

    function _pull(IERC20 token, uint256 amount) private {
        if (amount == 0) return;
        uint256 before = _held(token);
        token.safeTransferFrom(msg.sender, address(this), amount);
        uint256 received = Math.saturatingSub(_held(token), before);
        if (received < amount) revert TransferFellShort(address(token), amount, received);
    }

    function _totals(Wiring memory wiring, Spot memory spot) private view returns (Amounts memory totals) {
        (totals.amount0, totals.amount1) = _idle(wiring);
        FeeGrowth memory growth = wiring.pool.feeGrowth();
        Range[3] memory ranges = _ranges(wiring);
        for (uint256 i; i < ranges.length; ++i) _addPosition(totals, wiring.pool, ranges[i], spot, growth);
    }

    /// @dev Adds a position's principal, and its earnings less the cuts, to `sum`.
    function _addPosition(
        Amounts memory sum,
        IUniswapV3Pool pool_,
        Range memory range,
        Spot memory spot,
        FeeGrowth memory growth
    ) private view {
        (uint128 liquidity, Amounts memory earned) = pool_.position(range, spot.tick, growth);
        if (liquidity == 0) return;
        (uint256 amount0, uint256 amount1) = range.amountsFor(spot.sqrtPriceX96, liquidity);
        sum.add(amount0, amount1);
        uint256 kept = ONE_HUNDRED_PERCENT - _placement.protocolFee - _placement.managerFee;
        sum.addShareOf(earned.amount0, earned.amount1, kept, ONE_HUNDRED_PERCENT);
    }

    /// @dev Floors at zero, so that a token whose balances shrink cannot block withdrawals.
    function _idle(Wiring memory wiring) private view returns (uint256 idle0, uint256 idle1) {
        idle0 = Math.saturatingSub(_held(wiring.token0), uint256(_protocolFees.amount0) + _managerFees.amount0);
        idle1 = Math.saturatingSub(_held(wiring.token1), uint256(_protocolFees.amount1) + _managerFees.amount1);
    }

    function _held(IERC20 token) private view returns (uint256) {
        return Getter.word(address(token), token.balanceOf.selector, uint160(address(this)));
    }

    /// @dev Full, base and limit. No two can coincide, so no position is counted twice.
    function _ranges(Wiring memory wiring) private view returns (Range[3] memory ranges) {
        ranges[0] = RangeLib.full(wiring.tickSpacing);
        (ranges[1].lower, ranges[1].upper) = (_placement.baseLower, _placement.baseUpper);
        (ranges[2].lower, ranges[2].upper) = (_placement.limitLower, _placement.limitUpper);
    }

    function _newHarvest() private view returns (Harvest memory harvest) {
        (harvest.protocolFee, harvest.managerFee) = (_placement.protocolFee, _placement.managerFee);
    }

    function _checkCanRebalance(Wiring memory wiring) private view returns (Spot memory spot) {
        spot = wiring.pool.spot();
        _strategy.checkDue(_placement, spot.tick);
        _strategy.checkNearTwap(wiring.pool, spot.tick);
        _strategy.checkRangesFit(wiring.tickSpacing, spot.tick);
    }

    function _checkRebalancer() private view {
        address delegate = rebalanceDelegate;
        if (delegate != address(0) && msg.sender != delegate && msg.sender != manager())
            revert NotRebalancer(msg.sender);
    }

    function _checkRecipient(address to) private view {
        if (to == address(0) || to == address(this)) revert InvalidRecipient(to);
    }

    function _checkMinimum(Amounts memory amounts, Amounts memory minimum) private pure {
        if (amounts.amount0 < minimum.amount0 || amounts.amount1 < minimum.amount1) {
            revert BelowMinimum(amounts.amount0, amounts.amount1);
        }
    }
}
