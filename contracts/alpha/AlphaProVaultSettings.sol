// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {AlphaProVaultShares} from "./AlphaProVaultShares.sol";
import {MAX_FEE, ONE_HUNDRED_PERCENT, VaultParams} from "./interfaces/AlphaTypes.sol";
import {IAlphaProVaultSettings} from "./interfaces/IAlphaProVaultSettings.sol";
import {Wiring} from "./libraries/CloneArgs.sol";
import {Strategy} from "./libraries/Strategy.sol";

/// @title A vault's manager and settings. Nothing here moves a token
abstract contract AlphaProVaultSettings is IAlphaProVaultSettings, AlphaProVaultShares {
    Strategy internal _strategy;
    /// @dev Zero while the first manager, who is named in the proxy's code, is in office.
    address private _laterManager;
    address public pendingManager;
    address public rebalanceDelegate;
    /// @dev The cap with its bits inverted, so that a vault without one leaves the slot empty.
    uint256 private _invertedCap;

    modifier onlyManager() {
        _checkManager();
        _;
    }

    /// @inheritdoc IAlphaProVaultSettings
    function initialize(VaultParams calldata params) external {
        Wiring memory wiring = _wiring();
        if (msg.sender != wiring.factory) revert NotFactory(msg.sender);
        _strategy = Strategy({
            baseThreshold: _validThreshold(params.baseThreshold, wiring.tickSpacing),
            limitThreshold: _validThreshold(params.limitThreshold, wiring.tickSpacing),
            fullRangeWeight: _validWeight(params.fullRangeWeight),
            period: params.period,
            minTickMove: _validDistance(params.minTickMove),
            maxTwapDeviation: _validDistance(params.maxTwapDeviation),
            twapDuration: _validDuration(params.twapDuration),
            pendingManagerFee: _validFee(params.managerFee)
        });
        if (params.rebalanceDelegate != address(0)) rebalanceDelegate = params.rebalanceDelegate;
        if (params.maxTotalSupply != type(uint256).max) _invertedCap = ~params.maxTotalSupply;
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setManager(address nominee) external onlyManager {
        pendingManager = nominee;
        emit UpdatePendingManager(nominee);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function acceptManager() external {
        if (msg.sender != pendingManager) revert NotPendingManager(msg.sender);
        _laterManager = msg.sender;
        delete pendingManager;
        emit UpdateManager(msg.sender);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setRebalanceDelegate(address delegate) external onlyManager {
        rebalanceDelegate = delegate;
        emit UpdateRebalanceDelegate(delegate);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setManagerFee(uint24 fee) external onlyManager {
        _setManagerFee(fee);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setManagerFee(uint256 fee) external onlyManager {
        _setManagerFee(fee);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setMaxTotalSupply(uint256 cap) external onlyManager {
        _invertedCap = ~cap;
        emit UpdateMaxTotalSupply(cap);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setBaseThreshold(int24 threshold) external onlyManager {
        _strategy.baseThreshold = _validThreshold(threshold, _wiring().tickSpacing);
        emit UpdateBaseThreshold(threshold);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setLimitThreshold(int24 threshold) external onlyManager {
        _strategy.limitThreshold = _validThreshold(threshold, _wiring().tickSpacing);
        emit UpdateLimitThreshold(threshold);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setFullRangeWeight(uint24 weight) external onlyManager {
        _setFullRangeWeight(weight);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setFullRangeWeight(uint256 weight) external onlyManager {
        _setFullRangeWeight(weight);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setPeriod(uint32 newPeriod) external onlyManager {
        _setPeriod(newPeriod);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setPeriod(uint256 newPeriod) external onlyManager {
        if (newPeriod > type(uint32).max) revert PeriodTooLong(newPeriod);
        _setPeriod(uint32(newPeriod));
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setMinTickMove(int24 ticks) external onlyManager {
        _strategy.minTickMove = _validDistance(ticks);
        emit UpdateMinTickMove(ticks);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setMaxTwapDeviation(int24 ticks) external onlyManager {
        _strategy.maxTwapDeviation = _validDistance(ticks);
        emit UpdateMaxTwapDeviation(ticks);
    }

    /// @inheritdoc IAlphaProVaultSettings
    function setTwapDuration(uint32 duration) external onlyManager {
        _strategy.twapDuration = _validDuration(duration);
        emit UpdateTwapDuration(duration);
    }

    function pendingManagerFee() external view returns (uint256) {
        return _strategy.pendingManagerFee;
    }

    function baseThreshold() external view returns (int24) {
        return _strategy.baseThreshold;
    }

    function limitThreshold() external view returns (int24) {
        return _strategy.limitThreshold;
    }

    function fullRangeWeight() external view returns (uint256) {
        return _strategy.fullRangeWeight;
    }

    function period() external view returns (uint256) {
        return _strategy.period;
    }

    function minTickMove() external view returns (int24) {
        return _strategy.minTickMove;
    }

    function maxTwapDeviation() external view returns (int24) {
        return _strategy.maxTwapDeviation;
    }

    function twapDuration() external view returns (uint32) {
        return _strategy.twapDuration;
    }

    function manager() public view returns (address) {
        address later = _laterManager;
        return later != address(0) ? later : _firstManager();
    }

    function maxTotalSupply() public view returns (uint256) {
        return ~_invertedCap;
    }

    function _setManagerFee(uint256 fee) private {
        emit UpdateManagerFee(_strategy.pendingManagerFee = _validFee(fee));
    }

    function _setFullRangeWeight(uint256 weight) private {
        emit UpdateFullRangeWeight(_strategy.fullRangeWeight = _validWeight(weight));
    }

    function _setPeriod(uint32 newPeriod) private {
        _strategy.period = newPeriod;
        emit UpdatePeriod(newPeriod);
    }

    function _checkManager() private view {
        if (msg.sender != manager()) revert NotManager(msg.sender);
    }

    function _validFee(uint256 fee) private pure returns (uint24) {
        if (fee > MAX_FEE) revert ManagerFeeTooHigh(fee);
        return uint24(fee);
    }

    function _validWeight(uint256 weight) private pure returns (uint24) {
        if (weight > ONE_HUNDRED_PERCENT) revert WeightTooHigh(weight);
        return uint24(weight);
    }

    function _validThreshold(int24 threshold, int24 spacing) private pure returns (int24) {
        if (threshold <= 0 || threshold > TickMath.MAX_TICK || threshold % spacing != 0) {
            revert InvalidThreshold(threshold, spacing);
        }
        return threshold;
    }

    function _validDistance(int24 ticks) private pure returns (int24) {
        if (ticks < 0) revert NegativeTicks(ticks);
        return ticks;
    }

    function _validDuration(uint32 duration) private pure returns (uint32) {
        if (duration == 0) revert ZeroTwapDuration();
        return duration;
    }
}
