// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {IUniswapV3FactoryUpgradeable} from "../amm/interfaces/IUniswapV3FactoryUpgradeable.sol";
import {IUniswapV3PoolUpgradeable} from "../amm/interfaces/IUniswapV3PoolUpgradeable.sol";
import {PoolAddress} from "../common/PoolAddress.sol";
import {GuardianPausable} from "./GuardianPausable.sol";
import {INFTXFeeDistributorV3} from "./interfaces/INFTXFeeDistributorV3.sol";
import {INFTXVaultFactoryV3} from "./interfaces/INFTXVaultFactoryV3.sol";
import {ONE} from "./interfaces/VaultTypes.sol";

/// @title Shares vault fees among a vault's liquidity providers and other receivers
/// @dev Not upgradeable: governance replaces it in both factories at once. Its WETH balance is never below
/// `totalKept`, and equals it after each distribution. Receivers get plain transfers and are never called.
contract NFTXFeeDistributorV3 is GuardianPausable, ReentrancyGuardTransient, INFTXFeeDistributorV3 {
    using SafeCast for uint256;
    using SafeTransferLib for address;

    /// @dev `FeeReceiver` in one slot.
    struct Receiver {
        address account;
        uint88 allocPoint;
        ReceiverType receiverType;
    }

    /// @param unshared Not yet divided among the receivers
    /// @param forPool The pool's share of earlier distributions, of which nobody takes a second cut
    struct Kept {
        uint128 unshared;
        uint128 forPool;
    }

    uint256 private constant MAX_RECEIVERS = 8;
    uint256 private constant DISTRIBUTE_LOCK = 0;
    uint256 private constant VTOKEN_LOCK = 1;

    /// @inheritdoc INFTXFeeDistributorV3
    address public immutable nftxVaultFactory;
    /// @inheritdoc INFTXFeeDistributorV3
    address public immutable ammFactory;
    /// @inheritdoc INFTXFeeDistributorV3
    address public immutable WETH;
    bytes32 private immutable _poolInitCodeHash;

    // These four share the slot that every vault operation reads.
    /// @inheritdoc INFTXFeeDistributorV3
    uint24 public rewardFeeTier;
    uint8 private _receiverCount;
    uint96 private _allocTotal;
    uint128 private _totalKept;

    /// @inheritdoc INFTXFeeDistributorV3
    address public treasury;
    /// @inheritdoc INFTXFeeDistributorV3
    address public nftxRouter;
    Receiver[MAX_RECEIVERS] private _receivers;
    mapping(uint256 vaultId => Kept) private _kept;

    /// @dev The caller becomes the owner, and the pool the only receiver.
    constructor(address vaultFactory_, address ammFactory_, address weth, address treasury_, uint24 rewardFeeTier_) {
        if (vaultFactory_ == address(0) || weth == address(0)) revert ZeroAddress();
        nftxVaultFactory = vaultFactory_;
        ammFactory = ammFactory_;
        WETH = weth;
        _poolInitCodeHash = IUniswapV3FactoryUpgradeable(ammFactory_).poolInitCodeHash();
        _transferOwnership(msg.sender);

        FeeReceiver[] memory poolAlone = new FeeReceiver[](1);
        poolAlone[0] = FeeReceiver(address(0), ONE, ReceiverType.POOL);
        setReceivers(poolAlone);
        setTreasuryAddress(treasury_);
        changeRewardFeeTier(rewardFeeTier_);
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function distribute(uint256 vaultId) external nonReentrant {
        address vault = INFTXVaultFactoryV3(nftxVaultFactory).vault(vaultId);
        Kept memory before;
        if (_totalKept != 0) before = _kept[vaultId];

        uint256 arrived = WETH.balanceOf(address(this)) - _totalKept;
        Kept memory rest = Kept((before.unshared + arrived).toUint128(), before.forPool);
        if (!_isLockedFor(DISTRIBUTE_LOCK, msg.sender)) rest = _share(vaultId, vault, rest);

        if (rest.unshared == before.unshared && rest.forPool == before.forPool) return;
        _kept[vaultId] = rest;
        _totalKept = (_totalKept - _sum(before) + _sum(rest)).toUint128();
        emit WethKept(vaultId, _sum(rest));
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function distributeVTokensToPool(address pool, address vToken, uint256 amount) external nonReentrant {
        onlyOwnerIfPaused(VTOKEN_LOCK);
        if (msg.sender != nftxRouter) revert SenderNotNFTXRouter();
        // No pool pairs WETH with itself, so this also keeps the router away from the WETH kept for vaults.
        if (pool != _poolOf(vToken, IUniswapV3PoolUpgradeable(pool).fee())) revert NotAPoolOfToken(pool, vToken);

        if (IUniswapV3PoolUpgradeable(pool).liquidity() == 0) {
            vToken.safeTransfer(treasury, amount);
        } else {
            emit VTokensDistributedToPool(pool, vToken, amount);
            _reward(pool, vToken, amount, vToken < WETH);
        }
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function setNFTXRouter(address newRouter) external onlyOwner {
        if (newRouter == address(0)) revert ZeroAddress();
        nftxRouter = newRouter;
        emit NewNFTXRouter(newRouter);
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function rescueTokens(address token) external onlyOwner nonReentrant {
        token.safeTransfer(msg.sender, token.balanceOf(address(this)) - (token == WETH ? _totalKept : 0));
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function keptFor(uint256 vaultId) external view returns (uint256) {
        return _sum(_kept[vaultId]);
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function totalKept() external view returns (uint256) {
        return _totalKept;
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function feeReceivers(
        uint256 index
    ) external view returns (address receiver, uint256 allocPoint, ReceiverType receiverType) {
        if (index >= _receiverCount) revert InvalidReceiver(index);
        Receiver storage found = _receivers[index];
        return (found.account, found.allocPoint, found.receiverType);
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function allocTotal() external view returns (uint256) {
        return _allocTotal;
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function inventoryStaking() external pure returns (address) {
        return address(0);
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function setReceivers(FeeReceiver[] memory receivers) public onlyOwner {
        if (receivers.length > MAX_RECEIVERS) revert TooManyReceivers(receivers.length, MAX_RECEIVERS);
        uint96 total;
        for (uint256 i; i < receivers.length; ++i) {
            _checkReceiver(receivers, i);
            uint88 allocPoint = receivers[i].allocPoint.toUint88();
            _receivers[i] = Receiver(receivers[i].receiver, allocPoint, receivers[i].receiverType);
            total += allocPoint;
        }
        (_receiverCount, _allocTotal) = (uint8(receivers.length), total);
        emit NewReceivers(receivers);
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function changeRewardFeeTier(uint24 newRewardFeeTier) public onlyOwner {
        if (IUniswapV3FactoryUpgradeable(ammFactory).feeAmountTickSpacing(newRewardFeeTier) == 0) {
            revert FeeTierNotEnabled();
        }
        rewardFeeTier = newRewardFeeTier;
        emit NewRewardFeeTier(newRewardFeeTier);
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function setTreasuryAddress(address newTreasury) public onlyOwner {
        if (newTreasury == address(0)) revert ZeroAddress();
        if (newTreasury == address(this)) revert TreasuryIsDistributor();
        emit UpdateTreasuryAddress(treasury, newTreasury);
        treasury = newTreasury;
    }

    /// @inheritdoc INFTXFeeDistributorV3
    function rewardPool(address vault) public view returns (address pool) {
        pool = _poolOf(vault, rewardFeeTier);
        if (pool.code.length == 0) pool = address(0);
    }

    /// @dev Pays out `pot`, and returns what has to wait.
    function _share(uint256 vaultId, address vault, Kept memory pot) private returns (Kept memory rest) {
        (uint256 count, uint256 total) = (_allocTotal == 0 ? 0 : _receiverCount, _allocTotal);
        uint256 declined = total == 0 ? pot.unshared : 0;
        uint256 unassigned = pot.unshared - declined;
        uint256 poolBacklog = pot.forPool;

        for (uint256 i; i < count; ++i) {
            Receiver memory receiver = _receivers[i];
            uint256 share = (uint256(pot.unshared) * receiver.allocPoint) / total;
            unassigned -= share;
            if (receiver.receiverType == ReceiverType.POOL) {
                (declined, rest.forPool) = _offerToPool(vaultId, vault, share + declined + poolBacklog);
                poolBacklog = 0;
            } else {
                _pay(vaultId, receiver.account, share + declined);
                declined = 0;
            }
        }
        // A backlog is left only if the pool has been taken off the list.
        if (declined + poolBacklog != 0) _pay(vaultId, treasury, declined + poolBacklog);
        rest.unshared = unassigned.toUint128();
    }

    function _offerToPool(
        uint256 vaultId,
        address vault,
        uint256 amount
    ) private returns (uint256 declined, uint128 deferred) {
        address pool = rewardPool(vault);
        if (pool == address(0) || amount == 0) return (amount, 0);
        (uint128 liquidity, bool addedThisBlock) = IUniswapV3PoolUpgradeable(pool).rewardState();
        if (liquidity == 0) return (amount, 0);
        if (addedThisBlock) return (0, amount.toUint128());

        emit WethDistributedToPool(vaultId, amount);
        _reward(pool, WETH, amount, WETH < vault);
    }

    /// @dev The pool trusts that the tokens have arrived.
    function _reward(address pool, address token, uint256 amount, bool isToken0) private {
        token.safeTransfer(pool, amount);
        IUniswapV3PoolUpgradeable(pool).distributeRewards(amount, isToken0);
    }

    function _pay(uint256 vaultId, address account, uint256 amount) private {
        if (amount == 0) return;
        emit WethDistributedToAddress(vaultId, account, amount);
        WETH.safeTransfer(account, amount);
    }

    function _checkReceiver(FeeReceiver[] memory receivers, uint256 index) private view {
        (address account, ReceiverType kind) = (receivers[index].receiver, receivers[index].receiverType);
        if (kind == ReceiverType.INVENTORY) revert UnsupportedReceiverType(index);
        bool isPool = kind == ReceiverType.POOL;
        // WETH paid to this contract would count as the next vault's fee.
        if (!isPool && (account == address(0) || account == address(this))) revert InvalidReceiver(index);
        for (uint256 i; i < index; ++i) {
            if (receivers[i].receiverType == kind && (isPool || receivers[i].receiver == account)) {
                revert DuplicateReceiver(index);
            }
        }
    }

    function _poolOf(address vToken, uint24 fee) private view returns (address) {
        return PoolAddress.compute(ammFactory, _poolInitCodeHash, vToken, WETH, fee);
    }

    function _sum(Kept memory kept) private pure returns (uint256) {
        return uint256(kept.unshared) + kept.forPool;
    }
}
