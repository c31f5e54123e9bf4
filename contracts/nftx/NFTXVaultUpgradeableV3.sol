// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {IERC3156FlashBorrower} from "@openzeppelin/contracts/interfaces/IERC3156FlashBorrower.sol";
import {IERC3156FlashLender} from "@openzeppelin/contracts/interfaces/IERC3156FlashLender.sol";
import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {AssetKind, Collection} from "../common/Collection.sol";
import {NFTReceiver} from "../common/NFTReceiver.sol";
import {INFTXEligibility} from "./interfaces/INFTXEligibility.sol";
import {INFTXFeeDistributorV3} from "./interfaces/INFTXFeeDistributorV3.sol";
import {INFTXVaultFactoryV3} from "./interfaces/INFTXVaultFactoryV3.sol";
import {INFTXVaultV3} from "./interfaces/INFTXVaultV3.sol";
import {FeeTerms, ONE, Operation} from "./interfaces/VaultTypes.sol";
import {Bill, Bills} from "./libraries/Bills.sol";
import {Deposit, Holdings} from "./libraries/Holdings.sol";
import {Pricing} from "./libraries/Pricing.sol";
import {VaultAdministration} from "./VaultAdministration.sol";
import {VToken} from "./VToken.sol";

/// @title A vault's custody of its NFTs: every way in and every way out
/// @dev Runs behind a beacon proxy. An operation reads its terms before it calls the collection, a module or a
/// receiver, so none of them can change what it costs.
contract NFTXVaultUpgradeableV3 is VaultAdministration, VToken, NFTReceiver, ReentrancyGuardTransient {
    using Bills for Bill;
    using Holdings for Holdings.State;

    /// @custom:storage-location erc7201:estuary.nftx.Vault
    struct VaultStorage {
        Holdings.State holdings;
    }

    bytes32 private constant VAULT_SLOT = 0x1242d3b3a64656e5b7fccbb7ac65e50c25d8d9b749603808e037006f80da8600;
    bytes32 private constant FLASH_LOAN_ACCEPTED = keccak256("ERC3156FlashBorrower.onFlashLoan");

    /// @inheritdoc INFTXVaultV3
    /// @custom:oz-upgrades-unsafe-allow state-variable-immutable
    address public immutable WETH;

    /// @notice Zero on a chain without the collection.
    /// @custom:oz-upgrades-unsafe-allow state-variable-immutable
    address public immutable CRYPTO_PUNKS;

    /// @notice Zero on a chain without the collection.
    /// @custom:oz-upgrades-unsafe-allow state-variable-immutable
    address public immutable CRYPTO_KITTIES;

    /// @custom:oz-upgrades-unsafe-allow constructor
    constructor(address weth, address cryptoPunks, address cryptoKitties) {
        WETH = weth;
        CRYPTO_PUNKS = cryptoPunks;
        CRYPTO_KITTIES = cryptoKitties;
        _disableInitializers();
    }

    /// @inheritdoc INFTXVaultV3
    /// @custom:oz-upgrades-unsafe-allow missing-initializer-call
    function __NFTXVault_init(
        string calldata name_,
        string calldata symbol_,
        address assetAddress_,
        bool is1155_,
        bool allowAllItems_
    ) external initializer {
        AssetKind kind;
        if (is1155_) kind = AssetKind.ERC1155;
        else if (assetAddress_ == CRYPTO_PUNKS) kind = AssetKind.CryptoPunks;
        else if (assetAddress_ == CRYPTO_KITTIES) kind = AssetKind.CryptoKitties;
        __VaultAdministration_init(Collection(assetAddress_, kind), allowAllItems_);
        _setMetadata(name_, symbol_);
    }

    /// @inheritdoc INFTXVaultV3
    function mint(
        uint256[] calldata tokenIds,
        uint256[] calldata amounts,
        address depositor,
        address to
    ) external payable nonReentrant returns (uint256 vTokensMinted) {
        FeeTerms memory terms = _terms(Operation.Mint, false);
        if (!_settings().enableMint) revert MintingDisabled();
        _checkRecipient(to);

        amounts = _amountsThatCount(amounts);
        uint256 copies = _copies(tokenIds, amounts);
        _takeIn(tokenIds, amounts, depositor);
        vTokensMinted = copies * ONE;
        _mint(to, vTokensMinted);
        emit Minted(tokenIds, amounts, to, depositor);

        Bill memory bill = Bills.draw(terms, WETH, copies, new Deposit[](0), 0);
        bill.settle(WETH, vaultId(), 0);
        Bills.refund(bill.total);
    }

    /// @inheritdoc INFTXVaultV3
    function redeem(
        uint256[] calldata idsOut,
        address to,
        uint256 wethAmount,
        uint256 vTokenPremiumLimit,
        bool forceFees
    ) external payable nonReentrant returns (uint256 ethFees) {
        FeeTerms memory terms = _terms(Operation.Redeem, forceFees);
        if (!_settings().enableRedeem) revert RedeemDisabled();
        if (wethAmount != 0 && msg.value != 0) revert ETHSent();

        _burn(msg.sender, idsOut.length * ONE);
        Bill memory bill = Bills.draw(terms, WETH, idsOut.length, _sendOut(idsOut, to), vTokenPremiumLimit);
        emit Redeemed(idsOut, to);

        bill.settle(WETH, vaultId(), wethAmount);
        if (wethAmount == 0) Bills.refund(bill.total);
        return bill.total;
    }

    /// @inheritdoc INFTXVaultV3
    function swap(
        uint256[] calldata idsIn,
        uint256[] calldata amounts,
        uint256[] calldata idsOut,
        address depositor,
        address to,
        uint256 vTokenPremiumLimit,
        bool forceFees
    ) external payable nonReentrant returns (uint256 ethFees) {
        FeeTerms memory terms = _terms(Operation.Swap, forceFees);
        if (!_settings().enableSwap) revert SwapDisabled();
        amounts = _amountsThatCount(amounts);
        if (_copies(idsIn, amounts) != idsOut.length) revert TokenLengthMismatch();

        // Out before in, so that a copy which comes in is never the one handed out.
        Bill memory bill = Bills.draw(terms, WETH, idsOut.length, _sendOut(idsOut, to), vTokenPremiumLimit);
        _takeIn(idsIn, amounts, depositor);
        emit Swapped(idsIn, amounts, idsOut, to, depositor);

        bill.settle(WETH, vaultId(), 0);
        Bills.refund(bill.total);
        return bill.total;
    }

    /// @inheritdoc IERC3156FlashLender
    /// @dev Outside the reentrancy guard, so that the borrower can redeem and mint. The fee changes hands and is not
    /// burned: burning it would leave an NFT that no vToken can redeem.
    function flashLoan(
        IERC3156FlashBorrower receiver,
        address token,
        uint256 amount,
        bytes calldata data
    ) external returns (bool) {
        INFTXVaultFactoryV3 factory = _settings().factory;
        if (
            factory.isLocked(uint256(Operation.FlashLoan)) && msg.sender != OwnableUpgradeable(address(factory)).owner()
        ) {
            revert Paused();
        }
        uint256 fee = flashFee(token, amount);
        if (amount > maxFlashLoan(token)) revert AmountExceedsMaxFlashLoan();

        _mint(address(receiver), amount);
        if (receiver.onFlashLoan(msg.sender, token, amount, fee, data) != FLASH_LOAN_ACCEPTED) {
            revert InvalidReturnValue();
        }
        _spendAllowance(address(receiver), address(this), amount + fee);
        _burn(address(receiver), amount);
        if (fee != 0) _transfer(address(receiver), INFTXFeeDistributorV3(factory.feeDistributor()).treasury(), fee);
        return true;
    }

    /// @inheritdoc INFTXVaultV3
    function setVaultMetadata(string calldata name_, string calldata symbol_) external onlyPrivileged {
        _setMetadata(name_, symbol_);
        emit MetadataUpdated(name_, symbol_);
    }

    /// @inheritdoc INFTXVaultV3
    function rescueTokens(
        TokenType kind,
        address token,
        uint256[] calldata ids,
        uint256[] calldata amounts
    ) external onlyOwner nonReentrant {
        Collection memory source = _asset();
        bool isAsset = token == source.token;
        if (kind == TokenType.ERC20) {
            // Some collections have a `transfer` that would read the balance as an id.
            if (isAsset) revert CantRescueAssetToken();
            SafeTransferLib.safeTransferAll(token, msg.sender);
            return;
        }

        if (!isAsset) source = Collection(token, kind == TokenType.ERC1155 ? AssetKind.ERC1155 : AssetKind.ERC721);
        for (uint256 i; i < ids.length; ++i) {
            if (isAsset && _holdings().contains(ids[i])) revert CantRescueAssetToken();
            source.sendTo(msg.sender, ids[i], source.kind == AssetKind.ERC1155 ? amounts[i] : 1);
        }
    }

    /// @inheritdoc INFTXVaultV3
    function vTokenToETH(uint256 vTokenAmount) external view returns (uint256 ethAmount) {
        INFTXVaultFactoryV3 factory = _settings().factory;
        address pool = INFTXFeeDistributorV3(factory.feeDistributor()).rewardPool(address(this));
        return Pricing.toEth(vTokenAmount, Pricing.twapX96(pool, factory.twapInterval()), address(this) < WETH);
    }

    /// @inheritdoc INFTXVaultV3
    function allHoldings() external view returns (uint256[] memory) {
        return _holdings().all();
    }

    /// @inheritdoc INFTXVaultV3
    function totalHoldings() external view returns (uint256) {
        return _holdings().count;
    }

    /// @inheritdoc INFTXVaultV3
    function nftIdAt(uint256 holdingsIndex) external view returns (uint256) {
        return _holdings().idAt(holdingsIndex);
    }

    /// @inheritdoc INFTXVaultV3
    function holdingsContains(uint256 tokenId) external view returns (bool) {
        return _holdings().contains(tokenId);
    }

    /// @inheritdoc INFTXVaultV3
    function tokenDepositInfo(uint256 tokenId) external view returns (uint48 timestamp, address depositor) {
        Holdings.Entry storage entry = _holdings().entries[tokenId];
        return (entry.timestamp, entry.depositor);
    }

    /// @inheritdoc INFTXVaultV3
    function depositInfo1155(
        uint256 tokenId,
        uint256 index
    ) external view returns (uint256 qty, address depositor, uint48 timestamp) {
        Holdings.Queue storage queue = _holdings().queues[tokenId];
        if (index >= queue.length) revert Holdings.IdNotFound();
        Holdings.Lot storage lot = queue.lots[index];
        return (lot.copies, lot.depositor, lot.timestamp);
    }

    /// @inheritdoc INFTXVaultV3
    function depositInfo1155Length(uint256 tokenId) external view returns (uint256) {
        return _holdings().queues[tokenId].length;
    }

    /// @inheritdoc INFTXVaultV3
    function pointerIndex1155(uint256 tokenId) external view returns (uint256) {
        return _holdings().queues[tokenId].head;
    }

    /// @inheritdoc INFTXVaultV3
    function version() external pure returns (string memory) {
        return "v3.0.0";
    }

    /// @inheritdoc IERC3156FlashLender
    function maxFlashLoan(address token) public view returns (uint256) {
        return token == address(this) ? type(uint256).max - totalSupply() : 0;
    }

    /// @inheritdoc IERC3156FlashLender
    /// @dev At the highest of the three rates, in vTokens, so it is due with or without a pool.
    function flashFee(address token, uint256 amount) public view returns (uint256) {
        if (token != address(this)) revert WrongToken();
        (uint256 mintFee, uint256 redeemFee, uint256 swapFee) = vaultFees();
        uint256 rate = FixedPointMathLib.max(mintFee, FixedPointMathLib.max(redeemFee, swapFee));
        return FixedPointMathLib.fullMulDiv(amount, rate, ONE);
    }

    function name() public view override(IERC20Metadata, VToken) returns (string memory) {
        return super.name();
    }

    function symbol() public view override(IERC20Metadata, VToken) returns (string memory) {
        return super.symbol();
    }

    /// @dev The asset is welcome only when the vault itself is moving it; a direct transfer would mint nothing.
    /// Other collections' NFTs, such as airdrops, may come, and the owner can pass them on.
    function _checkArrival(address operator) internal view override {
        if (operator != address(this) && msg.sender == _settings().asset) revert DepositOnlyThroughMintOrSwap();
    }

    function _takeIn(uint256[] calldata ids, uint256[] calldata amounts, address depositor) private {
        // Either would lose the depositor's share of a premium, and a WETH that refuses zero would block the exit.
        if (depositor == address(0) || depositor == address(this)) revert InvalidDepositor(depositor);
        if (!allValidNFTs(ids)) revert NotEligible();
        INFTXEligibility module = _module();
        if (address(module) != address(0)) module.beforeMintHook(ids);

        Collection memory asset = _asset();
        for (uint256 i; i < ids.length; ++i) {
            if (asset.kind == AssetKind.ERC1155) _holdings().addCopies(ids[i], amounts[i], depositor);
            else _holdings().addUnique(ids[i], depositor);
        }
        asset.takeFromCaller(ids, amounts);
        if (address(module) != address(0)) module.afterMintHook(ids);
    }

    function _sendOut(uint256[] calldata ids, address to) private returns (Deposit[] memory deposits) {
        _checkRecipient(to);
        INFTXEligibility module = _module();
        if (address(module) != address(0)) module.beforeRedeemHook(ids);

        // The books are complete before the first receiver is called.
        Collection memory asset = _asset();
        deposits = new Deposit[](ids.length);
        for (uint256 i; i < ids.length; ++i) {
            if (asset.kind == AssetKind.ERC1155) deposits[i] = _holdings().removeCopy(ids[i]);
            else deposits[i] = _holdings().removeUnique(ids[i]);
        }
        for (uint256 i; i < ids.length; ++i) asset.sendTo(to, ids[i], 1);
        if (address(module) != address(0)) module.afterRedeemHook(ids);
    }

    function _checkRecipient(address to) private view {
        if (to == address(0) || to == address(this)) revert InvalidRecipient(to);
    }

    /// @dev Reverts if the operation is paused.
    function _terms(Operation operation, bool forceFees) private view returns (FeeTerms memory) {
        return _settings().factory.termsFor(vaultId(), operation, msg.sender, forceFees);
    }

    /// @dev An ERC-721 has no amounts, so whatever the caller passed is dropped before it can reach a log.
    function _amountsThatCount(uint256[] calldata amounts) private view returns (uint256[] calldata) {
        return is1155() ? amounts : amounts[:0];
    }

    function _copies(uint256[] calldata ids, uint256[] calldata amounts) private view returns (uint256 copies) {
        if (!is1155()) return ids.length;
        if (amounts.length != ids.length) revert TokenLengthMismatch();
        for (uint256 i; i < amounts.length; ++i) {
            if (amounts[i] == 0) revert TransferAmountIsZero();
            copies += amounts[i];
        }
    }

    function _holdings() private view returns (Holdings.State storage) {
        VaultStorage storage $;
        assembly ("memory-safe") {
            $.slot := VAULT_SLOT
        }
        return $.holdings;
    }
}
