// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";

/// @notice Who deposited an NFT, and when: all that its premium depends on.
struct Deposit {
    address depositor;
    uint48 timestamp;
}

/// @title What a vault holds, and who deposited it
library Holdings {
    /// @dev One slot. `place` is the id's index in `ids` plus one, or 0 when it is not held. The deposit is an
    /// ERC-721's, and outlives its exit.
    struct Entry {
        uint48 place;
        uint48 timestamp;
        address depositor;
    }

    /// @dev One slot: copies of an ERC-1155 id that came in together. They leave one at a time, so 2^48 is no limit.
    struct Lot {
        uint48 copies;
        uint48 timestamp;
        address depositor;
    }

    /// @dev Lots `head` to `length - 1` have copies left.
    struct Queue {
        uint128 head;
        uint128 length;
        mapping(uint256 index => Lot) lots;
    }

    /// @dev Most collections number their NFTs from zero, so `ids` packs eight to a slot. An id that does not fit is
    /// written there as `WIDE`, and in full in `wideIds`. What lies from index `count` on is stale and never read;
    /// leaving it makes both the exit and the next entry cheaper.
    struct State {
        uint256 count;
        uint32[2 ** 48 - 1] ids;
        mapping(uint256 index => uint256 id) wideIds;
        mapping(uint256 id => Entry) entries;
        mapping(uint256 id => Queue) queues;
    }

    uint32 private constant WIDE = type(uint32).max;

    error NFTAlreadyOwned();
    error HoldingsUpdationFailed();
    error IdNotFound();

    /// @notice Records an ERC-721.
    function addUnique(State storage self, uint256 id, address depositor) internal {
        if (contains(self, id)) revert NFTAlreadyOwned();
        self.entries[id] = Entry(_append(self, id), uint48(block.timestamp), depositor);
    }

    function removeUnique(State storage self, uint256 id) internal returns (Deposit memory) {
        Entry storage entry = self.entries[id];
        if (entry.place == 0) revert HoldingsUpdationFailed();
        _unlist(self, entry);
        return Deposit(entry.depositor, entry.timestamp);
    }

    /// @notice Queues copies of an ERC-1155 id.
    /// @param copies Not zero
    function addCopies(State storage self, uint256 id, uint256 copies, address depositor) internal {
        if (!contains(self, id)) self.entries[id].place = _append(self, id);
        Queue storage queue = self.queues[id];
        queue.lots[queue.length++] = Lot(SafeCast.toUint48(copies), uint48(block.timestamp), depositor);
    }

    /// @notice Takes one copy from the oldest lot.
    function removeCopy(State storage self, uint256 id) internal returns (Deposit memory) {
        Queue storage queue = self.queues[id];
        if (queue.head == queue.length) revert IdNotFound();
        Lot storage lot = queue.lots[queue.head];
        if (--lot.copies == 0 && ++queue.head == queue.length) _unlist(self, self.entries[id]);
        return Deposit(lot.depositor, lot.timestamp);
    }

    function contains(State storage self, uint256 id) internal view returns (bool) {
        return self.entries[id].place != 0;
    }

    function idAt(State storage self, uint256 index) internal view returns (uint256) {
        if (index >= self.count) revert IdNotFound();
        return _idAt(self, index);
    }

    function all(State storage self) internal view returns (uint256[] memory ids) {
        ids = new uint256[](self.count);
        for (uint256 i; i < ids.length; ++i) ids[i] = _idAt(self, i);
    }

    function _append(State storage self, uint256 id) private returns (uint48 place) {
        uint256 index = self.count++;
        _setId(self, index, id);
        return uint48(index + 1); // The length of `ids` bounds it
    }

    /// @dev Moves the last id into the gap.
    function _unlist(State storage self, Entry storage entry) private {
        (uint48 place, uint256 lastIndex) = (entry.place, --self.count);
        if (place <= lastIndex) {
            uint256 lastId = _idAt(self, lastIndex);
            _setId(self, place - 1, lastId);
            self.entries[lastId].place = place;
        }
        entry.place = 0;
    }

    function _setId(State storage self, uint256 index, uint256 id) private {
        self.ids[index] = id < WIDE ? uint32(id) : WIDE;
        if (id >= WIDE) self.wideIds[index] = id;
    }

    function _idAt(State storage self, uint256 index) private view returns (uint256 id) {
        id = self.ids[index];
        if (id == WIDE) id = self.wideIds[index];
    }
}
