// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Trades a vault's NFTs for ETH, and provides liquidity with them, in one transaction each
/// @notice The router has no owner and no privilege: it pays a vault's fees like anyone, takes assets from its caller
/// only and keeps nothing. The caller approves it on the collection (a punk is offered to it for 0). ETH that is not
/// spent goes back to the caller. `amounts` are read for ERC-1155 only, and `idsOut` has an entry for each copy.
interface IMarketRouter {
    /// @param poolFee The tier of the vToken/WETH pool to trade on
    /// @param dexPoolIdx The index of the DEX's ETH/vToken pool
    /// @param dexVTokens How many of the vTokens trade on the DEX. The rest trade on the pool
    struct BuyParams {
        uint256 vaultId;
        uint256[] idsOut;
        uint24 poolFee;
        uint256 dexPoolIdx;
        uint256 dexVTokens;
        address to;
        uint256 deadline;
    }

    /// @dev The venues are as in `BuyParams`.
    /// @param minProceeds The least that the sale may bring, after the vault's fee
    struct SellParams {
        uint256 vaultId;
        uint256[] ids;
        uint256[] amounts;
        uint24 poolFee;
        uint256 dexPoolIdx;
        uint256 dexVTokens;
        uint256 minProceeds;
        address to;
        uint256 deadline;
    }

    struct SwapParams {
        uint256 vaultId;
        uint256[] idsIn;
        uint256[] amounts;
        uint256[] idsOut;
        address to;
        uint256 deadline;
    }

    /// @param vTokens vTokens to take from the caller, beside those that `ids` mint
    /// @param eth The most ETH to put in. The rest of `msg.value` bounds the vault's fee
    /// @param sqrtPriceX96 If not zero, the pool is created and given this price where it lacks either
    /// @param to Receives the position
    struct AddLiquidityParams {
        uint256 vaultId;
        uint256[] ids;
        uint256[] amounts;
        uint256 vTokens;
        uint256 eth;
        uint24 poolFee;
        int24 tickLower;
        int24 tickUpper;
        uint160 sqrtPriceX96;
        uint256 minVTokens;
        uint256 minEth;
        address to;
        uint256 deadline;
    }

    /// @param liquidity How much to withdraw; 0 only collects what the position has earned
    /// @param idsOut NFTs to redeem with the vTokens. Any shortfall of vTokens is taken from the caller
    /// @param minVTokens The least vTokens that `liquidity` must release, earnings aside
    /// @param minEth The same for ETH
    /// @param maxVaultFee The most that redeeming may cost. It is paid from `msg.value`, then from the position's ETH
    struct RemoveLiquidityParams {
        uint256 vaultId;
        uint256 positionId;
        uint128 liquidity;
        uint256[] idsOut;
        uint256 minVTokens;
        uint256 minEth;
        uint256 maxVaultFee;
        address to;
        uint256 deadline;
    }

    /// @param cost Everything paid, `vaultFee` included
    event Bought(uint256 indexed vaultId, address indexed buyer, uint256 copies, uint256 cost, uint256 vaultFee);
    /// @param proceeds What the sale brought, after `vaultFee`
    event Sold(uint256 indexed vaultId, address indexed seller, uint256 copies, uint256 proceeds, uint256 vaultFee);

    error DeadlinePassed(uint256 deadline);
    error InvalidRecipient(address to);
    error NothingToTrade();
    error NoPool(address vault, uint24 poolFee);
    error NotEnoughLiquidity(uint256 wanted, uint256 available);
    error SplitExceedsTrade(uint256 dexVTokens, uint256 vTokens);
    error NotEnoughEth(uint256 needed, uint256 sent);
    error FeeExceedsSale(uint256 vaultFee, uint256 sale);
    error ProceedsTooLow(uint256 proceeds, uint256 minProceeds);
    error NotPositionOwner(uint256 positionId);
    error PositionOfAnotherMarket(uint256 positionId);
    error UnexpectedCaller(address caller);

    /// @notice Buys vTokens and redeems the chosen NFTs. `msg.value` is the price bound, fees and premium included.
    function buyNFTs(BuyParams calldata params) external payable returns (uint256 cost);

    /// @notice Mints vTokens and sells them. `msg.value` must cover the mint fee, which falls due before the sale.
    /// @return proceeds What `to` receives, less the fee that the caller paid
    function sellNFTs(SellParams calldata params) external payable returns (uint256 proceeds);

    /// @notice Swaps NFTs with the vault. `msg.value` bounds the fee and the premium.
    function swapNFTs(SwapParams calldata params) external payable returns (uint256 cost);

    /// @notice Opens a position in the position manager. vTokens that it does not use go back to the caller.
    function addLiquidity(
        AddLiquidityParams calldata params
    ) external payable returns (uint256 positionId, uint128 liquidity, uint256 vTokensUsed, uint256 ethUsed);

    /// @notice Withdraws from a position that the caller owns and has approved to the router, with its earnings.
    /// @return vTokens What `to` receives beside the NFTs
    /// @return eth What `to` receives
    function removeLiquidity(
        RemoveLiquidityParams calldata params
    ) external payable returns (uint256 vTokens, uint256 eth);
}
