// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {GuardianPausable} from "./GuardianPausable.sol";
import {INFTXFeeDistributorV3} from "./interfaces/INFTXFeeDistributorV3.sol";
import {INFTXVaultFactoryV3} from "./interfaces/INFTXVaultFactoryV3.sol";
import {INFTXVaultV3} from "./interfaces/INFTXVaultV3.sol";
import {FeeTerms, ONE, Operation} from "./interfaces/VaultTypes.sol";
import {Auction, PremiumQuotes} from "./libraries/PremiumQuotes.sol";
import {Pricing} from "./libraries/Pricing.sol";

/// @title The part of the vault factory that sets and quotes what vaults charge
abstract contract VaultFeeSchedule is GuardianPausable, INFTXVaultFactoryV3 {
    using PremiumQuotes for Auction;

    /// @dev One slot. `isSet` tells a vault's own zero fees from no fees of its own.
    struct Rates {
        uint64 mint;
        uint64 redeem;
        uint64 swap;
        bool isSet;
    }

    /// @custom:storage-location erc7201:estuary.nftx.VaultFeeSchedule
    struct Schedule {
        INFTXFeeDistributorV3 distributor;
        uint32 twapInterval;
        uint64 depositorShare;
        Rates defaultRates;
        uint256 premiumMax;
        uint256 premiumDuration;
        mapping(uint256 vaultId => Rates) vaultRates;
        mapping(address account => bool) excluded;
    }

    bytes32 private constant SCHEDULE_SLOT = 0x1ddea03c54286cd444ec55c10f081121c57fa44f426fe806374c0eaee2d0c000;
    uint256 private constant INITIAL_RATE = 0.1e18;
    uint256 private constant MAX_RATE = 0.5e18;

    modifier onlyOwnerOrVault(uint256 vaultId) {
        if (msg.sender != vault(vaultId) && msg.sender != owner()) revert CallerIsNotVault();
        _;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setVaultFees(
        uint256 vaultId,
        uint256 mintFee,
        uint256 redeemFee,
        uint256 swapFee
    ) external onlyOwnerOrVault(vaultId) {
        _schedule().vaultRates[vaultId] = _checkedRates(mintFee, redeemFee, swapFee);
        emit UpdateVaultFees(vaultId, mintFee, redeemFee, swapFee);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function disableVaultFees(uint256 vaultId) external onlyOwnerOrVault(vaultId) {
        delete _schedule().vaultRates[vaultId];
        emit DisableVaultFees(vaultId);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setFeeDistributor(address feeDistributor_) external onlyOwner {
        if (feeDistributor_ == address(0)) revert ZeroAddress();
        emit NewFeeDistributor(feeDistributor(), feeDistributor_);
        _schedule().distributor = INFTXFeeDistributorV3(feeDistributor_);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setFeeExclusion(address excludedAddr, bool excluded) external onlyOwner {
        _schedule().excluded[excludedAddr] = excluded;
        emit FeeExclusion(excludedAddr, excluded);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function termsFor(
        uint256 vaultId,
        Operation operation,
        address payer,
        bool forceFees
    ) external view returns (FeeTerms memory terms) {
        if (_isLockedFor(uint256(operation), payer)) revert Paused();
        if (forceFees || !_schedule().excluded[payer]) terms = _terms(vaultId, msg.sender, operation);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function quoteMint(uint256 vaultId, uint256 copies) external view returns (uint256 fee) {
        (fee, ) = _quote(vaultId, Operation.Mint, copies, 0);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function quoteRedeem(
        uint256 vaultId,
        uint256[] calldata idsOut
    ) external view returns (uint256 fee, uint256 premium, uint256 vTokenPremium) {
        vTokenPremium = _auction().ofExit(INFTXVaultV3(vault(vaultId)), idsOut);
        (fee, premium) = _quote(vaultId, Operation.Redeem, idsOut.length, vTokenPremium);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function quoteSwap(
        uint256 vaultId,
        uint256[] calldata idsOut
    ) external view returns (uint256 fee, uint256 premium, uint256 vTokenPremium) {
        vTokenPremium = _auction().ofExit(INFTXVaultV3(vault(vaultId)), idsOut);
        (fee, premium) = _quote(vaultId, Operation.Swap, idsOut.length, vTokenPremium);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function getVTokenPremium721(
        uint256 vaultId,
        uint256 tokenId
    ) external view returns (uint256 premium, address depositor) {
        return _auction().ofUnique(INFTXVaultV3(vault(vaultId)), tokenId);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function getVTokenPremium1155(
        uint256 vaultId,
        uint256 tokenId,
        uint256 amount
    ) external view returns (uint256 totalPremium, uint256[] memory premiums, address[] memory depositors) {
        return _auction().ofCopies(INFTXVaultV3(vault(vaultId)), tokenId, amount);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function getTwapX96(address pool) external view returns (uint256 priceX96) {
        return Pricing.twapX96(pool, _schedule().twapInterval);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function vaultFees(uint256 vaultId) external view returns (uint256 mintFee, uint256 redeemFee, uint256 swapFee) {
        Rates storage rates = _ratesOf(vaultId);
        return (rates.mint, rates.redeem, rates.swap);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function excludedFromFees(address addr) external view returns (bool) {
        return _schedule().excluded[addr];
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function factoryMintFee() external view returns (uint64) {
        return _schedule().defaultRates.mint;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function factoryRedeemFee() external view returns (uint64) {
        return _schedule().defaultRates.redeem;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function factorySwapFee() external view returns (uint64) {
        return _schedule().defaultRates.swap;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function twapInterval() external view returns (uint32) {
        return _schedule().twapInterval;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function premiumDuration() external view returns (uint256) {
        return _schedule().premiumDuration;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function premiumMax() external view returns (uint256) {
        return _schedule().premiumMax;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function depositorPremiumShare() external view returns (uint256) {
        return _schedule().depositorShare;
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setFactoryFees(uint256 mintFee, uint256 redeemFee, uint256 swapFee) public onlyOwner {
        _schedule().defaultRates = _checkedRates(mintFee, redeemFee, swapFee);
        emit UpdateFactoryFees(mintFee, redeemFee, swapFee);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setTwapInterval(uint32 twapInterval_) public onlyOwner {
        if (twapInterval_ == 0) revert ZeroTwapInterval();
        _schedule().twapInterval = twapInterval_;
        emit NewTwapInterval(twapInterval_);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setPremiumDuration(uint256 premiumDuration_) public onlyOwner {
        _schedule().premiumDuration = premiumDuration_;
        emit NewPremiumDuration(premiumDuration_);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setPremiumMax(uint256 premiumMax_) public onlyOwner {
        _schedule().premiumMax = premiumMax_;
        emit NewPremiumMax(premiumMax_);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function setDepositorPremiumShare(uint256 depositorPremiumShare_) public onlyOwner {
        if (depositorPremiumShare_ > ONE) revert DepositorPremiumShareExceedsLimit();
        _schedule().depositorShare = uint64(depositorPremiumShare_);
        emit NewDepositorPremiumShare(depositorPremiumShare_);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function feeDistributor() public view returns (address) {
        return address(_schedule().distributor);
    }

    /// @inheritdoc INFTXVaultFactoryV3
    function vault(uint256 vaultId) public view virtual returns (address);

    /// @dev The caller must be the owner already.
    function __VaultFeeSchedule_init(
        uint32 twapInterval_,
        uint256 premiumDuration_,
        uint256 premiumMax_,
        uint256 depositorPremiumShare_
    ) internal onlyInitializing {
        setFactoryFees(INITIAL_RATE, INITIAL_RATE, INITIAL_RATE);
        setTwapInterval(twapInterval_);
        setPremiumDuration(premiumDuration_);
        setPremiumMax(premiumMax_);
        setDepositorPremiumShare(depositorPremiumShare_);
    }

    /// @dev Reads only the slots that the operation needs.
    function _terms(
        uint256 vaultId,
        address vaultAddress,
        Operation operation
    ) private view returns (FeeTerms memory terms) {
        Schedule storage $ = _schedule();
        terms.pool = $.distributor.rewardPool(vaultAddress);
        if (terms.pool == address(0)) return terms;

        terms.distributor = address($.distributor);
        terms.twapInterval = $.twapInterval;
        Rates storage rates = _ratesOf(vaultId);
        if (operation == Operation.Mint) {
            terms.rate = rates.mint;
        } else {
            terms.rate = operation == Operation.Swap ? rates.swap : rates.redeem;
            terms.premiumMax = $.premiumMax;
            terms.premiumDuration = $.premiumDuration;
            terms.depositorShare = $.depositorShare;
        }
    }

    function _quote(
        uint256 vaultId,
        Operation operation,
        uint256 copies,
        uint256 vTokenPremium
    ) private view returns (uint256 fee, uint256 premium) {
        address vaultAddress = vault(vaultId);
        bool vTokenIsToken0 = vaultAddress < INFTXVaultV3(vaultAddress).WETH();
        (, fee, premium) = Pricing.price(
            _terms(vaultId, vaultAddress, operation),
            vTokenIsToken0,
            copies,
            vTokenPremium
        );
    }

    function _ratesOf(uint256 vaultId) private view returns (Rates storage rates) {
        rates = _schedule().vaultRates[vaultId];
        if (!rates.isSet) rates = _schedule().defaultRates;
    }

    function _auction() private view returns (Auction memory) {
        return Auction(_schedule().premiumMax, _schedule().premiumDuration);
    }

    function _checkedRates(uint256 mint, uint256 redeem, uint256 swap) private pure returns (Rates memory) {
        if (mint > MAX_RATE || redeem > MAX_RATE || swap > MAX_RATE) revert FeeExceedsLimit();
        return Rates(uint64(mint), uint64(redeem), uint64(swap), true);
    }

    function _schedule() private pure returns (Schedule storage $) {
        assembly ("memory-safe") {
            $.slot := SCHEDULE_SLOT
        }
    }
}
