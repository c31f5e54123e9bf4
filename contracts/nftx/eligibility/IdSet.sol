// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title A set of ids, as a bitmap: word `id / 256`, bit `id % 256`
abstract contract IdSet {
    mapping(uint256 word => uint256 bits) private _bitmap;

    event UniqueEligibilitiesSet(uint256[] tokenIds, bool isEligible);

    /// @notice Whether the id is in the set. What that means for the id is the module's rule.
    function isUniqueEligible(uint256 tokenId) public view returns (bool) {
        return (_bitmap[tokenId >> 8] >> (tokenId & 255)) & 1 == 1;
    }

    /// @dev Any order works. Neighbours in one word are written together, so ascending ids cost least.
    function _setMembers(uint256[] calldata tokenIds, bool inSet) internal {
        uint256 word;
        uint256 bits;
        for (uint256 i; i < tokenIds.length; ++i) {
            uint256 id = tokenIds[i];
            if (id >> 8 != word) {
                _write(word, bits, inSet);
                (word, bits) = (id >> 8, 0);
            }
            bits |= 1 << (id & 255);
        }
        _write(word, bits, inSet);
        emit UniqueEligibilitiesSet(tokenIds, inSet);
    }

    function _write(uint256 word, uint256 bits, bool inSet) private {
        if (bits == 0) return;
        if (inSet) _bitmap[word] |= bits;
        else _bitmap[word] &= ~bits;
    }
}
