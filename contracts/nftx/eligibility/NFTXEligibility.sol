// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {INFTXEligibility} from "../interfaces/INFTXEligibility.sol";

/// @title The base of every eligibility module
/// @notice A module supplies `name`, `__NFTXEligibility_init_bytes` and `_isEligible`, and overrides whichever hooks
/// it needs. If anyone can change its rule, it must also override `finalized`.
/// @dev Clones cannot be upgraded, so modules use ordinary storage.
abstract contract NFTXEligibility is INFTXEligibility {
    enum Stage {
        FreshClone,
        Configured,
        Implementation
    }

    /// @dev One byte of slot 0; a module's first small variables share that slot.
    Stage private _stage;

    error AlreadyInitialized();

    /// @dev Guards each initialiser. It closes before the body runs, so a nested call fails too.
    modifier configures() {
        if (_stage != Stage.FreshClone) revert AlreadyInitialized();
        _stage = Stage.Configured;
        _;
    }

    constructor() {
        _stage = Stage.Implementation;
    }

    /* solhint-disable no-empty-blocks */

    /// @inheritdoc INFTXEligibility
    function beforeMintHook(uint256[] calldata tokenIds) external virtual {}

    /// @inheritdoc INFTXEligibility
    function afterMintHook(uint256[] calldata tokenIds) external virtual {}

    /// @inheritdoc INFTXEligibility
    function beforeRedeemHook(uint256[] calldata tokenIds) external virtual {}

    /// @inheritdoc INFTXEligibility
    function afterRedeemHook(uint256[] calldata tokenIds) external virtual {}

    /* solhint-enable no-empty-blocks */

    /// @inheritdoc INFTXEligibility
    function finalized() external view virtual returns (bool) {
        return true;
    }

    /// @inheritdoc INFTXEligibility
    function targetAsset() external view virtual returns (address) {
        return address(0);
    }

    /// @inheritdoc INFTXEligibility
    function checkIsEligible(uint256 tokenId) external view returns (bool) {
        return _isEligible(tokenId);
    }

    /// @inheritdoc INFTXEligibility
    function checkEligible(uint256[] calldata tokenIds) external view returns (bool[] memory verdicts) {
        verdicts = new bool[](tokenIds.length);
        for (uint256 i; i < tokenIds.length; ++i) verdicts[i] = _isEligible(tokenIds[i]);
    }

    /// @inheritdoc INFTXEligibility
    function checkAllEligible(uint256[] calldata tokenIds) external view returns (bool) {
        return _allAre(tokenIds, true);
    }

    /// @inheritdoc INFTXEligibility
    function checkAllIneligible(uint256[] calldata tokenIds) external view returns (bool) {
        return _allAre(tokenIds, false);
    }

    /// @notice True for a configured clone, and never for the implementation.
    function isInitialized() public view returns (bool) {
        return _stage == Stage.Configured;
    }

    /// @dev The rule.
    function _isEligible(uint256 tokenId) internal view virtual returns (bool);

    function _allAre(uint256[] calldata tokenIds, bool eligible) private view returns (bool) {
        for (uint256 i; i < tokenIds.length; ++i) {
            if (_isEligible(tokenIds[i]) != eligible) return false;
        }
        return true;
    }
}
