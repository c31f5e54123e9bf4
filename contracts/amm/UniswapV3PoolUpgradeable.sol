// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IUniswapV3FlashCallback} from "@uniswap/v3-core/contracts/interfaces/callback/IUniswapV3FlashCallback.sol";
import {IUniswapV3MintCallback} from "@uniswap/v3-core/contracts/interfaces/callback/IUniswapV3MintCallback.sol";
import {IUniswapV3SwapCallback} from "@uniswap/v3-core/contracts/interfaces/callback/IUniswapV3SwapCallback.sol";
import {FullMath} from "@uniswap/v4-core/src/libraries/FullMath.sol";
import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {IUniswapV3PoolSetUp} from "./interfaces/IUniswapV3PoolSetUp.sol";
import {LiquidityDelta} from "./libraries/LiquidityDelta.sol";
import {ObservationRing} from "./libraries/ObservationRing.sol";
import {PoolFees} from "./libraries/PoolFees.sol";
import {PoolPositions} from "./libraries/PoolPositions.sol";
import {PoolSwap} from "./libraries/PoolSwap.sol";
import {PoolTokens} from "./libraries/PoolTokens.sol";
import {PriceTick} from "./libraries/PriceTick.sol";
import {ProxyArgs} from "./libraries/ProxyArgs.sol";
import {TickSearch} from "./libraries/TickSearch.sol";
import {PoolConstants} from "./PoolConstants.sol";
import {PoolOracle} from "./PoolOracle.sol";
import {PoolViews} from "./PoolViews.sol";
import {LiquidityWord} from "./types/LiquidityWord.sol";
import {PositionStateLib} from "./types/PositionState.sol";
import {PriceWord} from "./types/PriceWord.sol";

/// @title The code that every pool runs, through UniswapV3PoolProxy
/// @notice Results, events and revert data are Uniswap v3's, which is why many checks revert with a short string or
/// with nothing. Each function is documented on the interface.
contract UniswapV3PoolUpgradeable is IUniswapV3PoolSetUp, PoolConstants, PoolViews, PoolOracle {
    using PoolTokens for address;

    error InvalidInitialization();
    error NotFeeDistributor(address caller);

    function __UniswapV3PoolUpgradeable_init(
        address,
        address,
        address,
        uint24,
        int24,
        uint16 observationCardinalityNext
    ) external {
        _requireProxy();
        LiquidityWord depth = _pool().depth;
        if (depth.cardinality() != 0 || msg.sender != _beacon().factory()) revert InvalidInitialization();
        _pool().depth = depth.withCardinality(1).withCardinalityNext(observationCardinalityNext);
    }

    function initialize(uint160 sqrtPriceX96) external {
        _requireProxy();
        PriceWord price = _pool().price;
        require(!price.isSet(), "AI");
        require(sqrtPriceX96 >= TickMath.MIN_SQRT_PRICE && sqrtPriceX96 < TickMath.MAX_SQRT_PRICE, "R");

        int256 tick = PriceTick.tickOf(sqrtPriceX96);
        _pool().price = TickSearch.openGap(price).withPrice(sqrtPriceX96, tick);
        ObservationRing.open(_pool().observations);
        emit Initialize(sqrtPriceX96, int24(tick));
    }

    function mint(
        address recipient,
        int24 tickLower,
        int24 tickUpper,
        uint128 amount,
        bytes calldata data
    ) external lock returns (uint256 amount0, uint256 amount1) {
        PriceWord price = _requirePrice();
        require(amount != 0);
        PoolPositions.Change memory change = PoolPositions.Change({
            lower: tickLower,
            upper: tickUpper,
            delta: LiquidityDelta.from(amount),
            price: price
        });
        (amount0, amount1) = PoolPositions.modify(_pool(), recipient, change);
        _settleMint(amount0, amount1, data);
        emit Mint(msg.sender, recipient, tickLower, tickUpper, amount, amount0, amount1);
    }

    function burn(
        int24 tickLower,
        int24 tickUpper,
        uint128 amount
    ) external lock returns (uint256 amount0, uint256 amount1) {
        PriceWord price = _requirePrice();
        PoolPositions.Change memory change = PoolPositions.Change({
            lower: tickLower,
            upper: tickUpper,
            delta: -LiquidityDelta.from(amount),
            price: price
        });
        (amount0, amount1) = PoolPositions.modify(_pool(), msg.sender, change);
        emit Burn(msg.sender, tickLower, tickUpper, amount, amount0, amount1);
    }

    function collect(
        address recipient,
        int24 tickLower,
        int24 tickUpper,
        uint128 amount0Requested,
        uint128 amount1Requested
    ) external lock returns (uint128 amount0, uint128 amount1) {
        bytes32 key = PositionStateLib.key(msg.sender, tickLower, tickUpper);
        (uint256 taken0, uint256 taken1) = _pool().positions[key].debit(amount0Requested, amount1Requested);
        if (taken0 | taken1 == 0) _requirePrice();
        ProxyArgs.token0().pay(recipient, taken0);
        ProxyArgs.token1().pay(recipient, taken1);
        (amount0, amount1) = (uint128(taken0), uint128(taken1));
        emit Collect(msg.sender, recipient, tickLower, tickUpper, amount0, amount1);
    }

    function swap(
        address recipient,
        bool zeroForOne,
        int256 amountSpecified,
        uint160 sqrtPriceLimitX96,
        bytes calldata data
    ) external returns (int256 amount0, int256 amount1) {
        // Uniswap reports "AS" ahead of "LOK", so the lock cannot be a modifier here.
        require(amountSpecified != 0, "AS");
        _lock();
        PoolSwap.Progress memory result = PoolSwap.execute(
            _pool(),
            _requirePrice(),
            zeroForOne,
            amountSpecified,
            sqrtPriceLimitX96
        );
        (amount0, amount1) = _settleSwap(recipient, zeroForOne, result, data);
        PriceWord price = result.price;
        emit Swap(
            msg.sender,
            recipient,
            amount0,
            amount1,
            uint160(price.sqrtPriceX96()),
            uint128(result.depth.liquidity()),
            int24(price.tick())
        );
        _unlock();
    }

    function flash(address recipient, uint256 amount0, uint256 amount1, bytes calldata data) external lock {
        LiquidityWord depth = _pool().depth;
        if (depth.liquidity() == 0) {
            _requirePrice();
            revert("L");
        }
        (uint256 paid0, uint256 paid1) = _lend(recipient, amount0, amount1, data);
        PoolFees.share(_pool(), depth, true, paid0);
        PoolFees.share(_pool(), depth, false, paid1);
        emit Flash(msg.sender, recipient, amount0, amount1, paid0, paid1);
    }

    function distributeRewards(uint256 rewardsAmount, bool isToken0) external lock {
        if (msg.sender != _beacon().feeDistributor()) revert NotFeeDistributor(msg.sender);
        uint256 inRange = _pool().depth.liquidity();
        if (inRange == 0) _requirePrice();
        require(inRange != 0);
        PoolFees.creditLiquidity(_pool(), isToken0, PoolFees.growth(rewardsAmount, inRange));
    }

    function increaseObservationCardinalityNext(uint16 observationCardinalityNext) external lock {
        _requirePrice();
        LiquidityWord depth = _pool().depth;
        uint16 previous = depth.cardinalityNext();
        if (observationCardinalityNext <= previous) return;
        ObservationRing.reserve(_pool().observations, previous, observationCardinalityNext);
        _pool().depth = depth.withCardinalityNext(observationCardinalityNext);
        emit IncreaseObservationCardinalityNext(previous, observationCardinalityNext);
    }

    function setFeeProtocol(uint8 feeProtocol0, uint8 feeProtocol1) external lock {
        _requirePrice();
        _requireFactoryOwner();
        require(_isProtocolDivisor(feeProtocol0) && _isProtocolDivisor(feeProtocol1));
        LiquidityWord depth = _pool().depth;
        _pool().depth = depth.withFeeProtocol((feeProtocol1 << 4) | feeProtocol0);
        emit SetFeeProtocol(depth.feeProtocol() & 0xf, depth.feeProtocol() >> 4, feeProtocol0, feeProtocol1);
    }

    function collectProtocol(
        address recipient,
        uint128 amount0Requested,
        uint128 amount1Requested
    ) external lock returns (uint128 amount0, uint128 amount1) {
        _requirePrice();
        _requireFactoryOwner();
        (amount0, amount1) = PoolFees.debitProtocol(_pool(), amount0Requested, amount1Requested);
        ProxyArgs.token0().pay(recipient, amount0);
        ProxyArgs.token1().pay(recipient, amount1);
        emit CollectProtocol(msg.sender, recipient, amount0, amount1);
    }

    function _settleMint(uint256 amount0, uint256 amount1, bytes calldata data) private {
        uint256 due0 = amount0 == 0 ? 0 : ProxyArgs.token0().heldPlus(amount0);
        uint256 due1 = amount1 == 0 ? 0 : ProxyArgs.token1().heldPlus(amount1);
        IUniswapV3MintCallback(msg.sender).uniswapV3MintCallback(amount0, amount1, data);
        require(amount0 == 0 || ProxyArgs.token0().held() >= due0, "M0");
        require(amount1 == 0 || ProxyArgs.token1().held() >= due1, "M1");
    }

    function _settleSwap(
        address recipient,
        bool zeroForOne,
        PoolSwap.Progress memory result,
        bytes calldata data
    ) private returns (int256 amount0, int256 amount1) {
        address tokenIn;
        // The input is at most the int256 that was specified, or else, like the output, far smaller.
        unchecked {
            if (zeroForOne) {
                (tokenIn, amount0, amount1) = (ProxyArgs.token0(), int256(result.amountIn), -int256(result.amountOut));
            } else {
                (tokenIn, amount1, amount0) = (ProxyArgs.token1(), int256(result.amountIn), -int256(result.amountOut));
            }
        }
        (zeroForOne ? ProxyArgs.token1() : ProxyArgs.token0()).pay(recipient, result.amountOut);
        uint256 due = tokenIn.heldPlus(result.amountIn);
        IUniswapV3SwapCallback(msg.sender).uniswapV3SwapCallback(amount0, amount1, data);
        require(tokenIn.held() >= due, "IIA");
    }

    /// @dev Returns what came back beyond the loan: at least its fee.
    function _lend(
        address recipient,
        uint256 amount0,
        uint256 amount1,
        bytes calldata data
    ) private returns (uint256 paid0, uint256 paid1) {
        (uint256 fee0, uint256 fee1) = (_flashFee(amount0), _flashFee(amount1));
        (uint256 due0, uint256 due1) = (ProxyArgs.token0().heldPlus(fee0), ProxyArgs.token1().heldPlus(fee1));
        ProxyArgs.token0().pay(recipient, amount0);
        ProxyArgs.token1().pay(recipient, amount1);
        IUniswapV3FlashCallback(msg.sender).uniswapV3FlashCallback(fee0, fee1, data);

        (paid0, paid1) = (ProxyArgs.token0().held(), ProxyArgs.token1().held());
        require(paid0 >= due0, "F0");
        require(paid1 >= due1, "F1");
        unchecked {
            return (paid0 - due0 + fee0, paid1 - due1 + fee1);
        }
    }

    function _flashFee(uint256 amount) private pure returns (uint256) {
        return FullMath.mulDivRoundingUp(amount, ProxyArgs.terms().fee(), PoolFees.SCALE);
    }

    function _isProtocolDivisor(uint8 divisor) private pure returns (bool) {
        return divisor == 0 || (divisor >= 4 && divisor <= 10);
    }
}
