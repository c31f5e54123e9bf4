// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @notice The two ticks around the price at which a swap's next leg would end: on each side, the nearest tick that
/// bounds a range, or else the edge of the price's 256-tick word. Zero means that it must be looked up.
/// @dev Kept with the curve, it spares most swaps a logarithm and a cold read of the bitmap.
///
///     | below, signed 23 | above - below 9 |
type Window is uint32;

Window constant UNKNOWN_WINDOW = Window.wrap(0);

using WindowLib for Window global;

library WindowLib {
    function between(int256 tickBelow, int256 tickAbove) internal pure returns (Window) {
        unchecked {
            return Window.wrap(uint32(uint256((tickBelow << 9) | (tickAbove - tickBelow))));
        }
    }

    function isKnown(Window self) internal pure returns (bool) {
        return Window.unwrap(self) != 0;
    }

    function below(Window self) internal pure returns (int24) {
        return int24(int32(Window.unwrap(self)) >> 9);
    }

    function above(Window self) internal pure returns (int24) {
        unchecked {
            return below(self) + int24(int32(Window.unwrap(self) & 0x1ff));
        }
    }

    function touches(Window self, int24 tick) internal pure returns (bool) {
        return below(self) <= tick && tick <= above(self);
    }
}
