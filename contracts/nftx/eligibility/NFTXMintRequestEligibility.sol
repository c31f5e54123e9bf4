// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {AssetKind, Collection} from "../../common/Collection.sol";
import {NFTReceiver} from "../../common/NFTReceiver.sol";
import {GuardianPausable} from "../GuardianPausable.sol";
import {INFTXVaultV3} from "../interfaces/INFTXVaultV3.sol";
import {ConfigData} from "./ConfigData.sol";
import {VaultBoundEligibility} from "./VaultBoundEligibility.sol";

/// @title An escrow from which a curator admits NFTs to a vault, one at a time
/// @notice An escrowed NFT can only go back to its holder, or into the vault with the vTokens going to its holder.
/// The curator is the owner, or a guardian while `allowTrustedApprovals` is on. Lock 0 stops requests, approvals and
/// guardians' edits; nothing stops a holder from reclaiming. Whoever mints sends the vault's fee, and gets the change.
contract NFTXMintRequestEligibility is VaultBoundEligibility, GuardianPausable, NFTReceiver, ReentrancyGuardTransient {
    struct MintRequest {
        uint248 amount;
        bool approved;
    }

    uint256 private constant LOCK = 0;

    bool public allowTrustedApprovals;
    Collection private _asset;
    /// @dev Requests that are approved and still open.
    uint256 private _unclaimed;
    /// @notice An amount of 0 means no open request.
    mapping(address holder => mapping(uint256 tokenId => MintRequest)) public mintRequests;

    event NFTXEligibilityInit(address owner, uint256[] tokenIds);
    event AllowTrustedApprovalsSet(bool allow);
    event Request(address sender, uint256[] nftIds, uint256[] amounts);
    event Approve(uint256[] nftIds);
    /// @notice The request has ended: in the vault if `minted`, or else back with its holder.
    event RequestClosed(address holder, uint256 nftId, bool minted);
    /// @notice The request may now be minted by anyone.
    event RequestApproved(address holder, uint256 nftId);

    error NotCurator(address caller);
    error LengthMismatch();
    error InvalidAmount(uint256 tokenId, uint256 amount);
    error RequestAlreadyOpen(uint256 tokenId);
    error NoOpenRequest(address holder, uint256 tokenId);
    error RequestNotApproved(address holder, uint256 tokenId);
    error UnexpectedTransfer();

    modifier onlyCurator() {
        onlyOwnerIfPaused(LOCK);
        if (msg.sender != owner() && !(allowTrustedApprovals && isGuardian(msg.sender))) revert NotCurator(msg.sender);
        _;
    }

    /// @dev The vault's change.
    receive() external payable {
        if (msg.sender != vault) revert UnexpectedTransfer();
    }

    /// @param configData `abi.encode(address owner, address vault, bool negateOnRedeem, uint256[] tokenIds)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (address firstOwner, address vault_, bool negateOnRedeem) = abi.decode(configData, (address, address, bool));
        __NFTXEligibility_init(firstOwner, vault_, negateOnRedeem, ConfigData.idsAt(configData, 3));
    }

    /// @notice Escrows the caller's NFTs. A holder has one open request for an id at a time.
    /// @param amounts 1 for each ERC-721; above 0 for an ERC-1155
    function requestMint(uint256[] calldata nftIds, uint256[] calldata amounts) external nonReentrant {
        onlyOwnerIfPaused(LOCK);
        if (nftIds.length != amounts.length) revert LengthMismatch();
        for (uint256 i; i < nftIds.length; ++i) {
            if (amounts[i] == 0 || (amounts[i] != 1 && !is1155())) revert InvalidAmount(nftIds[i], amounts[i]);
            MintRequest storage request = mintRequests[msg.sender][nftIds[i]];
            if (request.amount != 0) revert RequestAlreadyOpen(nftIds[i]);
            request.amount = SafeCast.toUint248(amounts[i]);
        }
        emit Request(msg.sender, nftIds, amounts);
        _asset.takeFromCaller(nftIds, amounts);
    }

    /// @param mint True mints at once; false leaves that to `claimUnminted`
    function approveMintRequests(
        uint256[] calldata nftIds,
        address[] calldata holders,
        bool mint
    ) external payable nonReentrant onlyCurator {
        if (nftIds.length != holders.length) revert LengthMismatch();
        for (uint256 i; i < nftIds.length; ++i) {
            MintRequest storage request = _openRequest(holders[i], nftIds[i]);
            if (!request.approved) ++_unclaimed;
            request.approved = true;
            emit RequestApproved(holders[i], nftIds[i]);
        }
        emit Approve(nftIds);
        _refund(mint ? _mintApproved(nftIds, holders) : msg.value);
    }

    /// @notice Mints approved requests to their holders. Open to anyone.
    function claimUnminted(uint256[] calldata nftIds, address[] calldata holders) external payable nonReentrant {
        if (nftIds.length != holders.length) revert LengthMismatch();
        _refund(_mintApproved(nftIds, holders));
    }

    /// @notice Returns the caller's escrowed NFTs, approved or not.
    function reclaimRequestedMint(uint256[] calldata nftIds) external nonReentrant {
        for (uint256 i; i < nftIds.length; ++i) {
            _asset.sendTo(msg.sender, nftIds[i], _close(msg.sender, nftIds[i], false));
        }
    }

    function setUniqueEligibilities(uint256[] calldata tokenIds, bool inSet) external onlyCurator {
        _setMembers(tokenIds, inSet);
    }

    function setEligibilityPreferences(bool allowTrustedApprovals_) external onlyOwner {
        _setTrustedApprovals(allowTrustedApprovals_);
    }

    /// @notice Ends all curation, the guardians' included.
    function finalizeEligibility() external onlyOwner {
        _transferOwnership(address(0));
    }

    function targetAsset() external view override returns (address) {
        return _asset.token;
    }

    function name() external pure returns (string memory) {
        return "MintRequest";
    }

    function __NFTXEligibility_init(
        address firstOwner,
        address vault_,
        bool negateOnRedeem,
        uint256[] calldata tokenIds
    ) public configures {
        _bind(firstOwner, vault_, negateOnRedeem);
        _asset = Collection(INFTXVaultV3(vault_).assetAddress(), INFTXVaultV3(vault_).assetKind());
        _setMembers(tokenIds, true);
        emit NFTXEligibilityInit(firstOwner, tokenIds);
    }

    /// @notice False while an approved request is open, even without an owner: minting it adds its id to the set.
    function finalized() public view override returns (bool) {
        return super.finalized() && _unclaimed == 0;
    }

    function is1155() public view returns (bool) {
        return _asset.kind == AssetKind.ERC1155;
    }

    /// @dev Guardians must not outlast the owner, or a module that calls itself finalized could still be edited.
    function _transferOwnership(address newOwner) internal override {
        if (newOwner == address(0)) _setTrustedApprovals(false);
        super._transferOwnership(newOwner);
    }

    function _checkArrival(address operator) internal view override {
        if (operator != address(this)) revert UnexpectedTransfer();
    }

    /// @return change What is left of `msg.value` after the vault's fees
    function _mintApproved(uint256[] calldata nftIds, address[] calldata holders) private returns (uint256 change) {
        uint256 notTheCallers = address(this).balance - msg.value;
        uint256[] memory amount = new uint256[](1);
        for (uint256 i; i < nftIds.length; ++i) {
            address holder = holders[i];
            if (!_openRequest(holder, nftIds[i]).approved) revert RequestNotApproved(holder, nftIds[i]);
            amount[0] = _close(holder, nftIds[i], true);
            uint256[] calldata id = nftIds[i:i + 1];
            _setMembers(id, true);
            _asset.allow(vault, id);
            INFTXVaultV3(vault).mint{value: address(this).balance - notTheCallers}(id, amount, holder, holder);
        }
        return address(this).balance - notTheCallers;
    }

    function _close(address holder, uint256 tokenId, bool minted) private returns (uint256 amount) {
        MintRequest storage request = _openRequest(holder, tokenId);
        amount = request.amount;
        if (request.approved) --_unclaimed;
        delete mintRequests[holder][tokenId];
        emit RequestClosed(holder, tokenId, minted);
    }

    function _setTrustedApprovals(bool allow) private {
        allowTrustedApprovals = allow;
        emit AllowTrustedApprovalsSet(allow);
    }

    function _refund(uint256 change) private {
        if (change != 0) SafeTransferLib.safeTransferETH(msg.sender, change);
    }

    function _openRequest(address holder, uint256 tokenId) private view returns (MintRequest storage request) {
        request = mintRequests[holder][tokenId];
        if (request.amount == 0) revert NoOpenRequest(holder, tokenId);
    }
}
