// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title A range of ids, both ends included
abstract contract IdRange {
    /// @dev Bounds under 2^120 share slot 0 with the module's stage, which saves two fresh slots. Larger ones are
    /// kept in the wide pair.
    bool private _isWide;
    uint120 private _start;
    uint120 private _end;
    uint256 private _wideStart;
    uint256 private _wideEnd;

    event RangeSet(uint256 rangeStart, uint256 rangeEnd);

    error StartAfterEnd(uint256 rangeStart, uint256 rangeEnd);

    function rangeStart() public view returns (uint256) {
        return _isWide ? _wideStart : _start;
    }

    function rangeEnd() public view returns (uint256) {
        return _isWide ? _wideEnd : _end;
    }

    function _setRange(uint256 start, uint256 end) internal {
        if (start > end) revert StartAfterEnd(start, end);
        _isWide = end > type(uint120).max;
        if (_isWide) (_wideStart, _wideEnd) = (start, end);
        else (_start, _end) = (uint120(start), uint120(end));
        emit RangeSet(start, end);
    }

    function _inRange(uint256 tokenId) internal view returns (bool) {
        return rangeStart() <= tokenId && tokenId <= rangeEnd();
    }
}
