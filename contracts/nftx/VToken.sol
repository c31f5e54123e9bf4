// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ERC20Upgradeable} from "@openzeppelin/contracts-upgradeable/token/ERC20/ERC20Upgradeable.sol";

/// @title A vault's ERC-20: OpenZeppelin's, with a name that can change and relative allowances
abstract contract VToken is ERC20Upgradeable {
    /// @custom:storage-location erc7201:estuary.nftx.VToken
    struct MetadataStorage {
        string name;
        string symbol;
    }

    bytes32 private constant METADATA_SLOT = 0xd39f34758ae3970d234c7e19120f34a6f395820fc26ca4f51596c031555cf600;

    function increaseAllowance(address spender, uint256 addedValue) external returns (bool) {
        _approve(msg.sender, spender, allowance(msg.sender, spender) + addedValue);
        return true;
    }

    function decreaseAllowance(address spender, uint256 subtractedValue) external returns (bool) {
        uint256 current = allowance(msg.sender, spender);
        if (current < subtractedValue) revert ERC20InsufficientAllowance(spender, current, subtractedValue);
        _approve(msg.sender, spender, current - subtractedValue);
        return true;
    }

    function name() public view virtual override returns (string memory) {
        return _metadata().name;
    }

    function symbol() public view virtual override returns (string memory) {
        return _metadata().symbol;
    }

    /// @dev Stands in for `__ERC20_init`, which can set the two only once.
    function _setMetadata(string calldata name_, string calldata symbol_) internal {
        MetadataStorage storage $ = _metadata();
        $.name = name_;
        $.symbol = symbol_;
    }

    function _metadata() private pure returns (MetadataStorage storage $) {
        assembly ("memory-safe") {
            $.slot := METADATA_SLOT
        }
    }
}
