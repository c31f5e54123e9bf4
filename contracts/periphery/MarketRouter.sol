// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IUniswapV3SwapCallback} from "@uniswap/v3-core/contracts/interfaces/callback/IUniswapV3SwapCallback.sol";
import {TickMath} from "@uniswap/v4-core/src/libraries/TickMath.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {IUniswapV3FactoryUpgradeable} from "../amm/interfaces/IUniswapV3FactoryUpgradeable.sol";
import {IUniswapV3PoolUpgradeable} from "../amm/interfaces/IUniswapV3PoolUpgradeable.sol";
import {Collection} from "../common/Collection.sol";
import {IWETH} from "../common/IWETH.sol";
import {NFTReceiver} from "../common/NFTReceiver.sol";
import {PoolAddress} from "../common/PoolAddress.sol";
import {ICrocSwapDex} from "../croc/interfaces/ICrocSwapDex.sol";
import {INFTXVaultFactoryV3} from "../nftx/interfaces/INFTXVaultFactoryV3.sol";
import {INFTXVaultV3} from "../nftx/interfaces/INFTXVaultV3.sol";
import {ONE} from "../nftx/interfaces/VaultTypes.sol";
import {IMarketRouter} from "./interfaces/IMarketRouter.sol";
import {IPositionManager} from "./interfaces/IPositionManager.sol";
import {DexTrades} from "./libraries/DexTrades.sol";
import {MarketPositions} from "./libraries/MarketPositions.sol";

/// @title Trades a vault's NFTs for ETH, and provides liquidity with them, in one transaction each
/// @dev People approve this contract, so it makes no call of a caller's choosing and pulls from `msg.sender` only.
/// It works with the amounts that a call moved, never with its whole balance, so a donation changes nothing.
contract MarketRouter is IMarketRouter, IUniswapV3SwapCallback, NFTReceiver, ReentrancyGuardTransient {
    using DexTrades for ICrocSwapDex;
    using MarketPositions for IPositionManager;
    using SafeCast for uint256;
    using SafeTransferLib for address;

    /// @dev What a pool passes back to the swap callback.
    /// @param ethBudget The most that a purchase may spend
    struct PoolTrade {
        address vault;
        uint24 poolFee;
        uint256 ethBudget;
    }

    /// @dev The caller's ETH bounds the premium, so the vault's own limit is left open.
    uint256 private constant ANY_PREMIUM = type(uint256).max;

    INFTXVaultFactoryV3 public immutable vaultFactory;
    address public immutable ammFactory;
    IPositionManager public immutable positionManager;
    ICrocSwapDex public immutable dex;
    address public immutable WETH;
    bytes32 private immutable _poolInitCodeHash;

    /// @dev Checks what every operation has, and gives the caller back the ETH that is left at its end.
    modifier operation(address to, uint256 deadline) {
        uint256 notTheCallers = _begin(to, deadline);
        _;
        _sendEth(msg.sender, address(this).balance - notTheCallers);
    }

    constructor(
        INFTXVaultFactoryV3 vaultFactory_,
        address ammFactory_,
        IPositionManager positionManager_,
        ICrocSwapDex dex_,
        address weth
    ) {
        vaultFactory = vaultFactory_;
        ammFactory = ammFactory_;
        positionManager = positionManager_;
        dex = dex_;
        WETH = weth;
        _poolInitCodeHash = IUniswapV3FactoryUpgradeable(ammFactory_).poolInitCodeHash();
    }

    /// @dev Refunds, proceeds and unwrapped WETH arrive during an operation. At any other time ETH would be lost.
    receive() external payable {
        if (!_reentrancyGuardEntered()) revert UnexpectedCaller(msg.sender);
    }

    /// @inheritdoc IMarketRouter
    function buyNFTs(
        BuyParams calldata params
    ) external payable nonReentrant operation(params.to, params.deadline) returns (uint256 cost) {
        uint256 copies = params.idsOut.length;
        if (copies == 0) revert NothingToTrade();
        address vault = vaultFactory.vault(params.vaultId);

        uint256 onPool = _poolShare(copies * ONE, params.dexVTokens);
        if (onPool != 0) cost = _buyOnPool(PoolTrade(vault, params.poolFee, msg.value), onPool);
        if (params.dexVTokens != 0) cost += dex.buy(vault, params.dexPoolIdx, params.dexVTokens, msg.value - cost);
        uint256 vaultFee = _redeem(vault, params.idsOut, params.to, msg.value - cost);
        cost += vaultFee;
        emit Bought(params.vaultId, msg.sender, copies, cost, vaultFee);
    }

    /// @inheritdoc IMarketRouter
    function sellNFTs(
        SellParams calldata params
    ) external payable nonReentrant operation(params.to, params.deadline) returns (uint256 proceeds) {
        if (params.ids.length == 0) revert NothingToTrade();
        address vault = vaultFactory.vault(params.vaultId);

        (uint256 vTokens, uint256 vaultFee) = _mint(vault, params.ids, params.amounts, msg.value);
        uint256 onPool = _poolShare(vTokens, params.dexVTokens);
        uint256 eth = onPool == 0 ? 0 : _sellOnPool(PoolTrade(vault, params.poolFee, 0), onPool);
        if (params.dexVTokens != 0) eth += dex.sell(vault, params.dexPoolIdx, params.dexVTokens);
        if (eth < vaultFee) revert FeeExceedsSale(vaultFee, eth);
        proceeds = eth - vaultFee;
        if (proceeds < params.minProceeds) revert ProceedsTooLow(proceeds, params.minProceeds);

        emit Sold(params.vaultId, msg.sender, vTokens / ONE, proceeds, vaultFee);
        // A caller's own proceeds travel with its refund.
        if (params.to != msg.sender) _sendEth(params.to, eth);
    }

    /// @inheritdoc IMarketRouter
    function swapNFTs(
        SwapParams calldata params
    ) external payable nonReentrant operation(params.to, params.deadline) returns (uint256 cost) {
        if (params.idsOut.length == 0) revert NothingToTrade();
        address vault = vaultFactory.vault(params.vaultId);
        _takeForVault(vault, params.idsIn, params.amounts);
        cost = _swap(INFTXVaultV3(vault), params);
    }

    /// @inheritdoc IMarketRouter
    function addLiquidity(
        AddLiquidityParams calldata params
    )
        external
        payable
        nonReentrant
        operation(params.to, params.deadline)
        returns (uint256 positionId, uint128 liquidity, uint256 vTokensUsed, uint256 ethUsed)
    {
        address vault = vaultFactory.vault(params.vaultId);
        uint256 vTokens = _gatherVTokens(vault, params);
        (positionId, liquidity, vTokensUsed, ethUsed) = positionManager.open(vault, WETH, vTokens, params);
        _sendVTokens(vault, msg.sender, vTokens - vTokensUsed);
    }

    /// @inheritdoc IMarketRouter
    function removeLiquidity(
        RemoveLiquidityParams calldata params
    ) external payable nonReentrant operation(params.to, params.deadline) returns (uint256 vTokens, uint256 eth) {
        address vault = vaultFactory.vault(params.vaultId);
        (vTokens, eth) = positionManager.withdraw(vault, WETH, params);
        IWETH(WETH).withdraw(eth);

        uint256 needed = params.idsOut.length * ONE;
        if (needed != 0) {
            if (needed > vTokens) vault.safeTransferFrom(msg.sender, address(this), needed - vTokens);
            vTokens = Math.saturatingSub(vTokens, needed);
            uint256 vaultFee = _redeem(vault, params.idsOut, params.to, Math.min(params.maxVaultFee, msg.value + eth));
            eth -= Math.saturatingSub(vaultFee, msg.value);
        }
        _sendVTokens(vault, params.to, vTokens);
        _sendEth(params.to, eth);
    }

    /// @inheritdoc IUniswapV3SwapCallback
    /// @dev A pool calls back only whoever called it, so data that comes from a real pool is this contract's own.
    function uniswapV3SwapCallback(int256 amount0Delta, int256 amount1Delta, bytes calldata data) external {
        PoolTrade memory trade = abi.decode(data, (PoolTrade));
        if (msg.sender != _pool(trade)) revert UnexpectedCaller(msg.sender);

        (int256 vTokens, int256 eth) = trade.vault < WETH ? (amount0Delta, amount1Delta) : (amount1Delta, amount0Delta);
        if (vTokens > 0) {
            trade.vault.safeTransfer(msg.sender, uint256(vTokens));
        } else if (eth > 0) {
            if (uint256(eth) > trade.ethBudget) revert NotEnoughEth(uint256(eth), trade.ethBudget);
            IWETH(WETH).deposit{value: uint256(eth)}();
            WETH.safeTransfer(msg.sender, uint256(eth));
        }
    }

    /// @dev Only NFTs that this contract is taking from its caller.
    function _checkArrival(address operator) internal view override {
        if (operator != address(this)) revert UnexpectedCaller(operator);
    }

    function _buyOnPool(PoolTrade memory trade, uint256 vTokens) private returns (uint256 cost) {
        (int256 vTokenDelta, int256 ethDelta) = _swapOnPool(trade, -vTokens.toInt256());
        if (uint256(-vTokenDelta) != vTokens) revert NotEnoughLiquidity(vTokens, uint256(-vTokenDelta));
        return uint256(ethDelta);
    }

    function _sellOnPool(PoolTrade memory trade, uint256 vTokens) private returns (uint256 eth) {
        (int256 vTokenDelta, int256 ethDelta) = _swapOnPool(trade, vTokens.toInt256());
        if (uint256(vTokenDelta) != vTokens) revert NotEnoughLiquidity(vTokens, uint256(vTokenDelta));
        eth = uint256(-ethDelta);
        IWETH(WETH).withdraw(eth);
    }

    /// @param vTokens Positive sells exactly that many, and negative buys exactly that many, as far as the pool can
    function _swapOnPool(PoolTrade memory trade, int256 vTokens) private returns (int256 vTokenDelta, int256 ethDelta) {
        address pool = _pool(trade);
        if (pool.code.length == 0) revert NoPool(trade.vault, trade.poolFee);
        bool vTokenFirst = trade.vault < WETH;
        bool zeroForOne = (vTokens > 0) == vTokenFirst;
        (int256 delta0, int256 delta1) = IUniswapV3PoolUpgradeable(pool).swap(
            address(this),
            zeroForOne,
            vTokens,
            zeroForOne ? TickMath.MIN_SQRT_PRICE + 1 : TickMath.MAX_SQRT_PRICE - 1,
            abi.encode(trade)
        );
        return vTokenFirst ? (delta0, delta1) : (delta1, delta0);
    }

    function _gatherVTokens(address vault, AddLiquidityParams calldata params) private returns (uint256 vTokens) {
        if (params.eth > msg.value) revert NotEnoughEth(params.eth, msg.value);
        if (params.ids.length != 0) (vTokens, ) = _mint(vault, params.ids, params.amounts, msg.value - params.eth);
        if (params.vTokens != 0) vault.safeTransferFrom(msg.sender, address(this), params.vTokens);
        vTokens += params.vTokens;
    }

    /// @dev The caller is the depositor, and so earns the premium if these NFTs are bought soon.
    function _mint(
        address vault,
        uint256[] calldata ids,
        uint256[] calldata amounts,
        uint256 maxFee
    ) private returns (uint256 vTokens, uint256 fee) {
        _takeForVault(vault, ids, amounts);
        uint256 balanceBefore = address(this).balance;
        vTokens = INFTXVaultV3(vault).mint{value: maxFee}(ids, amounts, msg.sender, address(this));
        fee = Math.saturatingSub(balanceBefore, address(this).balance);
    }

    function _redeem(address vault, uint256[] calldata ids, address to, uint256 maxFee) private returns (uint256 fee) {
        return INFTXVaultV3(vault).redeem{value: maxFee}(ids, to, 0, ANY_PREMIUM, true);
    }

    function _swap(INFTXVaultV3 vault, SwapParams calldata params) private returns (uint256 fee) {
        return
            vault.swap{value: msg.value}(
                params.idsIn,
                params.amounts,
                params.idsOut,
                msg.sender,
                params.to,
                ANY_PREMIUM,
                true
            );
    }

    function _takeForVault(address vault, uint256[] calldata ids, uint256[] calldata amounts) private {
        Collection memory asset = Collection(INFTXVaultV3(vault).assetAddress(), INFTXVaultV3(vault).assetKind());
        asset.takeFromCaller(ids, amounts);
        asset.allow(vault, ids);
    }

    function _sendVTokens(address vault, address to, uint256 amount) private {
        if (amount != 0) vault.safeTransfer(to, amount);
    }

    function _sendEth(address to, uint256 amount) private {
        if (amount != 0) to.safeTransferETH(amount);
    }

    /// @return The ETH that was here before this call
    function _begin(address to, uint256 deadline) private view returns (uint256) {
        if (block.timestamp > deadline) revert DeadlinePassed(deadline);
        if (to == address(0) || to == address(this)) revert InvalidRecipient(to);
        return address(this).balance - msg.value;
    }

    function _poolShare(uint256 vTokens, uint256 dexVTokens) private pure returns (uint256) {
        if (dexVTokens > vTokens) revert SplitExceedsTrade(dexVTokens, vTokens);
        return vTokens - dexVTokens;
    }

    function _pool(PoolTrade memory trade) private view returns (address) {
        return PoolAddress.compute(ammFactory, _poolInitCodeHash, trade.vault, WETH, trade.poolFee);
    }
}
