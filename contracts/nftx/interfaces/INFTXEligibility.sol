// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title A rule that says which ids a vault accepts
/// @notice A vault calls the hooks around every intake and every exit, swaps included; a hook that reverts stops the
/// operation. Anyone can call them too, so a hook that changes state must accept only its vault.
interface INFTXEligibility {
    /// @notice Configures a fresh clone, once.
    /// @param configData `abi.encode` of the module's fields, not wrapped in a tuple
    function __NFTXEligibility_init_bytes(bytes calldata configData) external;

    /// @notice Runs after the eligibility check, before the NFTs arrive.
    function beforeMintHook(uint256[] calldata tokenIds) external;

    function afterMintHook(uint256[] calldata tokenIds) external;

    function beforeRedeemHook(uint256[] calldata tokenIds) external;

    /// @notice Runs after the NFTs have left, before fees are charged.
    function afterRedeemHook(uint256[] calldata tokenIds) external;

    function name() external view returns (string memory);

    /// @notice True only when nobody can change the rule any more.
    function finalized() external view returns (bool);

    /// @notice The only collection that the rule makes sense for, or zero if it suits any.
    function targetAsset() external view returns (address);

    function checkIsEligible(uint256 tokenId) external view returns (bool);

    function checkEligible(uint256[] calldata tokenIds) external view returns (bool[] memory);

    /// @notice True for an empty list.
    function checkAllEligible(uint256[] calldata tokenIds) external view returns (bool);

    /// @notice True for an empty list.
    function checkAllIneligible(uint256[] calldata tokenIds) external view returns (bool);
}
