// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC3156FlashLender} from "@openzeppelin/contracts/interfaces/IERC3156FlashLender.sol";
import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {AssetKind} from "../../common/Collection.sol";

/// @title A vault of NFTs from one collection, which is also their ERC-20 (the vToken)
/// @notice Outside a flash loan, the supply is 1e18 times the copies held. Fees are paid in ETH, priced by the vault's
/// reward pool; without a priced pool everything is free. ETH sent beyond what is due goes back to the caller.
/// "Privileged" means the manager alone while there is one, and the owner after that.
interface INFTXVaultV3 is IERC20Metadata, IERC3156FlashLender {
    enum TokenType {
        ERC20,
        ERC721,
        ERC1155
    }

    event VaultInit(uint256 indexed vaultId, address assetAddress, bool is1155, bool allowAllItems);
    event ManagerSet(address manager);
    event EligibilityDeployed(uint256 moduleIndex, address eligibilityAddr);
    event EnableMintUpdated(bool enabled);
    event EnableRedeemUpdated(bool enabled);
    event EnableSwapUpdated(bool enabled);
    event MetadataUpdated(string newName, string newSymbol);
    /// @param amounts Empty unless the asset is an ERC-1155, whatever the caller passed
    event Minted(uint256[] nftIds, uint256[] amounts, address to, address depositor);
    event Redeemed(uint256[] specificIds, address to);
    event Swapped(uint256[] nftIds, uint256[] amounts, uint256[] specificIds, address to, address depositor);
    event PremiumShared(address depositor, uint256 wethPremium);
    event FeesDistributed(uint256 wethFees);

    error Paused();
    error MintingDisabled();
    error RedeemDisabled();
    error SwapDisabled();
    error NotEligible();
    error TokenLengthMismatch();
    error TransferAmountIsZero();
    error InvalidDepositor(address depositor);
    error InvalidRecipient(address to);
    error ETHSent();
    error InsufficientETHSent();
    error PremiumLimitExceeded();
    error UnableToSendETH();
    error NotManager();
    error NotOwner();
    error EligibilityAlreadySet();
    error ModuleIsForAnotherAsset(address targetAsset);
    error ModuleIsForAnotherVault(address vault);
    error CantRescueAssetToken();
    error DepositOnlyThroughMintOrSwap();
    error WrongToken();
    error AmountExceedsMaxFlashLoan();
    error InvalidReturnValue();

    /// @notice Runs once, from the factory, in the transaction that creates the vault.
    function __NFTXVault_init(
        string calldata name_,
        string calldata symbol_,
        address assetAddress_,
        bool is1155_,
        bool allowAllItems_
    ) external;

    /// @notice Takes eligible NFTs from the caller and mints 1e18 vTokens for each copy. The fee is paid from
    /// `msg.value`. A punk must first be offered to the vault for 0; a kitty must be approved to it.
    /// @param amounts Copies of each id; ignored unless the asset is an ERC-1155
    /// @param depositor Receives most of the premium if these NFTs leave soon
    function mint(
        uint256[] calldata tokenIds,
        uint256[] calldata amounts,
        address depositor,
        address to
    ) external payable returns (uint256 vTokensMinted);

    /// @notice Burns 1e18 of the caller's vTokens for each entry of `idsOut` and sends those NFTs.
    /// @param idsOut For an ERC-1155, one entry for each copy; the oldest deposit goes first
    /// @param wethAmount If not zero, pay in WETH, up to this much, and send no ETH
    /// @param vTokenPremiumLimit The most that the premiums may add up to, in vTokens
    /// @param forceFees Pay even if the caller is excluded from fees
    /// @return ethFees Fee and premium together
    function redeem(
        uint256[] calldata idsOut,
        address to,
        uint256 wethAmount,
        uint256 vTokenPremiumLimit,
        bool forceFees
    ) external payable returns (uint256 ethFees);

    /// @notice Sends `idsOut`, then takes as many copies from the caller. No vToken moves.
    /// @dev Parameters are as in `mint` and `redeem`.
    function swap(
        uint256[] calldata idsIn,
        uint256[] calldata amounts,
        uint256[] calldata idsOut,
        address depositor,
        address to,
        uint256 vTokenPremiumLimit,
        bool forceFees
    ) external payable returns (uint256 ethFees);

    /// @notice Privileged.
    function setVaultFeatures(bool enableMint_, bool enableRedeem_, bool enableSwap_) external;

    /// @notice Privileged. Each fee is at most 50%.
    function setFees(uint256 mintFee, uint256 redeemFee, uint256 swapFee) external;

    /// @notice Privileged. Returns to the factory's fees; it does not make the vault free.
    function disableVaultFees() external;

    /// @notice Privileged.
    function setVaultMetadata(string calldata name_, string calldata symbol_) external;

    /// @notice Privileged.
    function setManager(address manager_) external;

    /// @notice Privileged. Ends the manager's role; its powers pass to the owner.
    function finalizeVault() external;

    /// @notice Privileged, once. Gates the vault with a clone of a module, for good. NFTs already inside stay.
    function deployEligibilityStorage(uint256 moduleIndex, bytes calldata initData) external returns (address);

    /// @notice Owner only. Sends the caller tokens that back no vToken: a whole ERC-20 balance, or the listed NFTs.
    /// Of the vault's own asset, only ids that are not in the holdings.
    function rescueTokens(TokenType kind, address token, uint256[] calldata ids, uint256[] calldata amounts) external;

    function allValidNFTs(uint256[] calldata tokenIds) external view returns (bool);

    /// @notice The distinct ids held. A new id is appended; the last id takes the place of one that leaves.
    function allHoldings() external view returns (uint256[] memory);

    function totalHoldings() external view returns (uint256);

    function nftIdAt(uint256 holdingsIndex) external view returns (uint256);

    function holdingsContains(uint256 tokenId) external view returns (bool);

    /// @notice An ERC-721's latest deposit. It stays readable after the NFT has left.
    function tokenDepositInfo(uint256 tokenId) external view returns (uint48 timestamp, address depositor);

    /// @notice One deposit of an ERC-1155 id; `qty` is what remains of it.
    function depositInfo1155(
        uint256 tokenId,
        uint256 index
    ) external view returns (uint256 qty, address depositor, uint48 timestamp);

    function depositInfo1155Length(uint256 tokenId) external view returns (uint256);

    /// @notice The index of the oldest deposit that has copies left.
    function pointerIndex1155(uint256 tokenId) external view returns (uint256);

    function vaultFees() external view returns (uint256 mintFee, uint256 redeemFee, uint256 swapFee);

    /// @notice What vTokens are worth at the reward pool's time-weighted price; 0 without one.
    function vTokenToETH(uint256 vTokenAmount) external view returns (uint256 ethAmount);

    function assetAddress() external view returns (address);

    /// @notice The transfer rules that the asset follows.
    function assetKind() external view returns (AssetKind);

    function is1155() external view returns (bool);

    function vaultFactory() external view returns (address);

    function vaultId() external view returns (uint256);

    function manager() external view returns (address);

    function eligibilityStorage() external view returns (address);

    function allowAllItems() external view returns (bool);

    function enableMint() external view returns (bool);

    function enableRedeem() external view returns (bool);

    function enableSwap() external view returns (bool);

    function WETH() external view returns (address);

    function version() external pure returns (string memory);
}
