// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ICrocSwapDex} from "../interfaces/ICrocSwapDex.sol";
import {Store} from "../libraries/Store.sol";
import {Curve} from "../types/Curve.sol";
import {History, Level, Params, Pivot, Position, StoredCurve, Switches, Treasury} from "../types/Records.sol";

/// @title Reads the DEX's records from outside, through `readSlot`
/// @dev A storage pointer is only a slot number. The caller forms one as the DEX would, and never follows it into its
/// own storage; the shifts here repeat how the compiler packs each record.
library RemoteStore {
    function authority(ICrocSwapDex dex) internal view returns (address) {
        return address(uint160(dex.readSlot(uint256(Store.NAMESPACE))));
    }

    function sidecar(ICrocSwapDex dex, uint16 callpath) internal view returns (address) {
        return address(uint160(dex.readSlot(Store.SIDECARS_SLOT + callpath)));
    }

    function read(ICrocSwapDex dex, StoredCurve storage pointer) internal view returns (Curve memory curve) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        curve.unpack(dex.readSlot(slot), dex.readSlot(slot + 1));
    }

    function read(ICrocSwapDex dex, Switches storage pointer) internal view returns (Switches memory) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        uint256 word = dex.readSlot(slot);
        return
            Switches(
                uint128(word),
                uint8(word >> 128),
                uint8(word >> 136),
                _flag(word >> 144),
                _flag(word >> 152),
                uint16(word >> 160),
                _flag(word >> 176)
            );
    }

    function read(ICrocSwapDex dex, Params storage pointer) internal view returns (Params memory) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        uint256 word = dex.readSlot(slot);
        return
            Params(
                _flag(word),
                uint16(word >> 8),
                uint8(word >> 24),
                uint16(word >> 32),
                uint8(word >> 48),
                uint8(word >> 56),
                uint8(word >> 64),
                uint32(word >> 72)
            );
    }

    function read(ICrocSwapDex dex, Level storage pointer) internal view returns (Level memory) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        uint256 word = dex.readSlot(slot);
        return Level(uint96(word), uint96(word >> 96), uint64(word >> 192));
    }

    function read(ICrocSwapDex dex, Position storage pointer) internal view returns (Position memory) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        uint256 word = dex.readSlot(slot);
        return Position(uint128(word), uint64(word >> 128), uint32(word >> 192), _flag(word >> 224));
    }

    function read(ICrocSwapDex dex, Pivot storage pointer) internal view returns (Pivot memory) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        uint256 word = dex.readSlot(slot);
        return Pivot(uint96(word), uint32(word >> 96), uint16(word >> 128));
    }

    function read(ICrocSwapDex dex, History storage pointer) internal view returns (History memory) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        uint256 word = dex.readSlot(slot);
        return History(uint160(word), uint32(word >> 160), uint64(word >> 192));
    }

    function read(ICrocSwapDex dex, Treasury storage pointer) internal view returns (Treasury memory) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := pointer.slot
        }
        uint256 word = dex.readSlot(slot);
        return Treasury(address(uint160(word)), uint64(word >> 160));
    }

    function read(
        ICrocSwapDex dex,
        mapping(address => uint256) storage map,
        address key
    ) internal view returns (uint256) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := map.slot
        }
        return dex.readSlot(uint256(keccak256(abi.encode(key, slot))));
    }

    function read(
        ICrocSwapDex dex,
        mapping(bytes32 => uint256) storage map,
        bytes32 key
    ) internal view returns (uint256) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := map.slot
        }
        return dex.readSlot(uint256(keccak256(abi.encode(key, slot))));
    }

    function read(
        ICrocSwapDex dex,
        mapping(uint16 => uint256) storage map,
        uint16 key
    ) internal view returns (uint256) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := map.slot
        }
        return dex.readSlot(uint256(keccak256(abi.encode(key, slot))));
    }

    function read(
        ICrocSwapDex dex,
        mapping(uint256 => uint256) storage map,
        uint256 key
    ) internal view returns (uint256) {
        uint256 slot;
        assembly ("memory-safe") {
            slot := map.slot
        }
        return dex.readSlot(uint256(keccak256(abi.encode(key, slot))));
    }

    function _flag(uint256 word) private pure returns (bool) {
        return uint8(word) != 0;
    }
}
