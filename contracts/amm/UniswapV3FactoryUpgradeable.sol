// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import {SlotDerivation} from "@openzeppelin/contracts/utils/SlotDerivation.sol";
import {TransientSlot} from "@openzeppelin/contracts/utils/TransientSlot.sol";
import {IPoolProxyDeployer} from "./interfaces/IPoolProxyDeployer.sol";
import {IUniswapV3FactoryUpgradeable} from "./interfaces/IUniswapV3FactoryUpgradeable.sol";
import {IUniswapV3PoolSetUp} from "./interfaces/IUniswapV3PoolSetUp.sol";
import {PoolTerms, PoolTermsLib} from "./types/PoolTerms.sol";
import {UniswapV3PoolBeacon} from "./UniswapV3PoolBeacon.sol";

/// @title Creates pools and governs them
/// @dev It sits behind a transparent proxy. Each function is documented on the interface.
contract UniswapV3FactoryUpgradeable is IUniswapV3FactoryUpgradeable, IPoolProxyDeployer, OwnableUpgradeable {
    using SlotDerivation for bytes32;
    using TransientSlot for *;

    /// @custom:storage-location erc7201:estuary.amm.Factory
    struct FactoryLayout {
        UniswapV3PoolBeacon beacon;
        uint16 rewardTierCardinality;
        mapping(uint24 fee => int24) tickSpacings;
        mapping(bytes32 salt => address) pools;
    }

    /// @dev The first three transient slots from here hold the pending pool.
    bytes32 private constant FACTORY_SLOT = 0x06864bdcf96df39aa3a428cf07a22c1838976123b0f5aac64813a2348b8bb300;
    uint24 private constant MAX_FEE = 999_999;
    /// @dev With a wider spacing, the edge of a bitmap word could lie beyond 24 bits.
    int24 private constant MAX_TICK_SPACING = 16_383;

    /// @notice Pools that hold this token price vault fees, and get the long oracle.
    /// @custom:oz-upgrades-unsafe-allow state-variable-immutable
    address public immutable WETH;

    /// @custom:oz-upgrades-unsafe-allow constructor
    constructor(address weth) {
        if (weth == address(0)) revert ZeroAddress();
        WETH = weth;
        _disableInitializers();
    }

    /// @notice Creates the beacon, opens Uniswap's four fee tiers and makes the caller owner.
    function __UniswapV3FactoryUpgradeable_init(address poolImplementation, uint16 cardinality) external initializer {
        __Ownable_init(msg.sender);
        _layout().beacon = new UniswapV3PoolBeacon(poolImplementation);
        emit Upgraded(poolImplementation);
        _setRewardTierCardinality(cardinality);
        _enableFeeAmount(100, 1);
        _enableFeeAmount(500, 10);
        _enableFeeAmount(3000, 60);
        _enableFeeAmount(10_000, 200);
    }

    function createPool(address tokenA, address tokenB, uint24 fee) external returns (address pool) {
        if (tokenA == tokenB) revert IdenticalTokens(tokenA);
        (address token0, address token1) = _sort(tokenA, tokenB);
        if (token0 == address(0)) revert ZeroAddress();
        FactoryLayout storage state = _layout();
        int24 spacing = state.tickSpacings[fee];
        if (spacing == 0) revert FeeTierNotEnabled(fee);
        bytes32 salt = _salt(token0, token1, fee);
        if (state.pools[salt] != address(0)) revert PoolAlreadyExists(state.pools[salt]);

        _setPendingPool(token0, token1, PoolTermsLib.pack(address(state.beacon), fee, spacing));
        pool = Create2.deploy(0, salt, state.beacon.poolCreationCode());
        _setPendingPool(address(0), address(0), PoolTerms.wrap(0));
        state.pools[salt] = pool;
        emit PoolCreated(token0, token1, fee, spacing, pool);

        uint16 length = token0 == WETH || token1 == WETH ? state.rewardTierCardinality : 1;
        IUniswapV3PoolSetUp(pool).__UniswapV3PoolUpgradeable_init(address(this), token0, token1, fee, spacing, length);
    }

    function enableFeeAmount(uint24 fee, int24 tickSpacing) external onlyOwner {
        if (fee > MAX_FEE || tickSpacing < 1 || tickSpacing > MAX_TICK_SPACING) revert InvalidFeeTier(fee, tickSpacing);
        if (_layout().tickSpacings[fee] != 0) revert FeeTierAlreadyEnabled(fee);
        _enableFeeAmount(fee, tickSpacing);
    }

    function setFeeDistributor(address newFeeDistributor) external onlyOwner {
        _layout().beacon.setFeeDistributor(newFeeDistributor);
    }

    function setRewardTierCardinality(uint16 newCardinality) external onlyOwner {
        _setRewardTierCardinality(newCardinality);
    }

    function upgradeBeaconTo(address newImplementation) external onlyOwner {
        _layout().beacon.upgradeTo(newImplementation);
        emit Upgraded(newImplementation);
    }

    function getPool(address tokenA, address tokenB, uint24 fee) external view returns (address pool) {
        (address token0, address token1) = _sort(tokenA, tokenB);
        return _layout().pools[_salt(token0, token1, fee)];
    }

    function feeAmountTickSpacing(uint24 fee) external view returns (int24) {
        return _layout().tickSpacings[fee];
    }

    function feeDistributor() external view returns (address) {
        return _layout().beacon.feeDistributor();
    }

    function rewardTierCardinality() external view returns (uint16) {
        return _layout().rewardTierCardinality;
    }

    function beacon() external view returns (address) {
        return address(_layout().beacon);
    }

    function implementation() external view returns (address) {
        return _layout().beacon.implementation();
    }

    function poolInitCodeHash() external view returns (bytes32) {
        return keccak256(_layout().beacon.poolCreationCode());
    }

    function pendingPool() external view returns (address token0, address token1, PoolTerms terms) {
        token0 = FACTORY_SLOT.asAddress().tload();
        token1 = FACTORY_SLOT.offset(1).asAddress().tload();
        terms = PoolTerms.wrap(FACTORY_SLOT.offset(2).asUint256().tload());
    }

    function owner() public view override(IUniswapV3FactoryUpgradeable, OwnableUpgradeable) returns (address) {
        return super.owner();
    }

    function _setPendingPool(address token0, address token1, PoolTerms terms) private {
        FACTORY_SLOT.asAddress().tstore(token0);
        FACTORY_SLOT.offset(1).asAddress().tstore(token1);
        FACTORY_SLOT.offset(2).asUint256().tstore(PoolTerms.unwrap(terms));
    }

    function _enableFeeAmount(uint24 fee, int24 tickSpacing) private {
        _layout().tickSpacings[fee] = tickSpacing;
        emit FeeAmountEnabled(fee, tickSpacing);
    }

    function _setRewardTierCardinality(uint16 cardinality) private {
        if (cardinality < 2) revert InvalidRewardTierCardinality();
        _layout().rewardTierCardinality = cardinality;
    }

    function _sort(address tokenA, address tokenB) private pure returns (address, address) {
        return tokenA < tokenB ? (tokenA, tokenB) : (tokenB, tokenA);
    }

    function _salt(address token0, address token1, uint24 fee) private pure returns (bytes32) {
        return keccak256(abi.encode(token0, token1, fee));
    }

    function _layout() private pure returns (FactoryLayout storage state) {
        assembly ("memory-safe") {
            state.slot := FACTORY_SLOT
        }
    }
}
