// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IGuardianPausable} from "./IGuardianPausable.sol";

/// @title Shares vault fees among a vault's liquidity providers and other receivers
/// @notice Lock 0 holds back `distribute`; lock 1 stops `distributeVTokensToPool`.
interface INFTXFeeDistributorV3 is IGuardianPausable {
    /// @dev There is no inventory staking. `INVENTORY` is refused, and is here so that the others keep their numbers.
    enum ReceiverType {
        INVENTORY,
        POOL,
        ADDRESS
    }

    /// @param receiver Read for `ADDRESS` only
    /// @param allocPoint The receiver's weight, below 2^88
    struct FeeReceiver {
        address receiver;
        uint256 allocPoint;
        ReceiverType receiverType;
    }

    event WethDistributedToPool(uint256 vaultId, uint256 amount);
    event VTokensDistributedToPool(address pool, address vToken, uint256 amount);
    /// @notice Paid to an `ADDRESS` receiver or to the treasury.
    event WethDistributedToAddress(uint256 vaultId, address receiver, uint256 amount);
    /// @notice The WETH that now waits for this vault's next distribution, in total.
    event WethKept(uint256 vaultId, uint256 amount);
    event NewReceivers(FeeReceiver[] receivers);
    event NewRewardFeeTier(uint24 rewardFeeTier);
    event UpdateTreasuryAddress(address oldTreasury, address newTreasury);
    event NewNFTXRouter(address nftxRouter);

    error ZeroAddress();
    error TreasuryIsDistributor();
    error FeeTierNotEnabled();
    error SenderNotNFTXRouter();
    error TooManyReceivers(uint256 count, uint256 limit);
    error UnsupportedReceiverType(uint256 index);
    error InvalidReceiver(uint256 index);
    error DuplicateReceiver(uint256 index);
    error NotAPoolOfToken(address pool, address vToken);

    /// @notice Shares out the WETH that has arrived since the last call, and what was kept for this vault. Each
    /// receiver in turn is offered its share plus what the one before declined; the treasury takes the rest. The pool
    /// declines when it does not exist or has no liquidity in range.
    /// @dev WETH is kept for this vault alone, until a later call, in three cases: lock 0 is closed (unless the owner
    /// calls); it is rounding dust; or it is the pool's and liquidity was added in this block, so that a position
    /// opened and closed within one block earns none of it.
    function distribute(uint256 vaultId) external;

    /// @notice Router only. Pays vTokens that were sent here to a pool's liquidity providers, or to the treasury if
    /// none is in range.
    function distributeVTokensToPool(address pool, address vToken, uint256 amount) external;

    /// @notice Owner only. Replaces the list: at most 8 receivers, none twice.
    function setReceivers(FeeReceiver[] calldata receivers) external;

    /// @notice Owner only. Moves the pricing and the rewards of every vault to its pool of this tier.
    function changeRewardFeeTier(uint24 newRewardFeeTier) external;

    /// @notice Owner only.
    function setTreasuryAddress(address newTreasury) external;

    /// @notice Owner only.
    function setNFTXRouter(address newRouter) external;

    /// @notice Owner only. Sends the caller the whole balance of a token, less any WETH kept for vaults.
    function rescueTokens(address token) external;

    /// @notice The pool that prices a vault's fees and receives them, or zero while it does not exist.
    function rewardPool(address vault) external view returns (address);

    /// @notice The WETH that waits for a vault's next distribution.
    function keptFor(uint256 vaultId) external view returns (uint256);

    function totalKept() external view returns (uint256);

    function feeReceivers(
        uint256 index
    ) external view returns (address receiver, uint256 allocPoint, ReceiverType receiverType);

    function allocTotal() external view returns (uint256);

    function rewardFeeTier() external view returns (uint24);

    function treasury() external view returns (address);

    /// @notice Zero unless the owner has named one. MarketRouter charges no exit penalty and needs no role here.
    function nftxRouter() external view returns (address);

    /// @notice Always zero.
    function inventoryStaking() external view returns (address);

    function nftxVaultFactory() external view returns (address);

    function ammFactory() external view returns (address);

    function WETH() external view returns (address);
}
