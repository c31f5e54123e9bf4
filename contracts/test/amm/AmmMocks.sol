// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";

/// A token that misbehaves on request. Every address starts with none, and anyone may mint.
contract AmmOddToken {
    enum Habit {
        Honest,
        ReturnsNothing,
        ReturnsFalse,
        Reverts,
        TakesAFee,
        CallsBack,
        BalanceReverts,
        BalanceIsShort,
        BalanceIsHuge
    }

    Habit private habit;
    bytes private callBack;
    mapping(address => uint256) private balances;

    /// The answer of a sender that the token called back.
    event Outcome(bool succeeded, bytes data);

    function behave(Habit newHabit, bytes calldata newCallBack) external {
        (habit, callBack) = (newHabit, newCallBack);
    }

    function mint(address to, uint256 amount) external {
        balances[to] += amount;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        require(habit != Habit.Reverts, "refused");
        if (habit == Habit.ReturnsFalse) return false;
        balances[msg.sender] -= amount;
        balances[to] += habit == Habit.TakesAFee ? amount - amount / 100 : amount;
        if (habit == Habit.CallsBack) {
            (bool succeeded, bytes memory data) = msg.sender.call(callBack);
            emit Outcome(succeeded, data);
        }
        if (habit == Habit.ReturnsNothing) _stop(0);
        return true;
    }

    function balanceOf(address holder) external view returns (uint256) {
        require(habit != Habit.BalanceReverts, "refused");
        if (habit == Habit.BalanceIsShort) _stop(31);
        return habit == Habit.BalanceIsHuge ? type(uint256).max : balances[holder];
    }

    function _stop(uint256 length) private pure {
        if (length < 32) {
            assembly ("memory-safe") {
                return(0, length)
            }
        }
    }
}

/// A later version of the pool: one new function, and the old code for the rest. Inheriting the pool would double the
/// time that the AMM takes to compile.
contract AmmNextPool is Proxy {
    address private immutable previous;

    constructor(address previousVersion) {
        previous = previousVersion;
    }

    receive() external payable {}

    /// Also shows what the proxy appended.
    function echo() external pure returns (bytes calldata) {
        return msg.data;
    }

    function _implementation() internal view override returns (address) {
        return previous;
    }
}

/// A version that would read the pool's storage wrongly.
contract AmmShiftedPool {
    /// @custom:storage-location erc7201:estuary.amm.Pool
    struct Layout {
        address inserted;
        uint256 price;
    }

    function version() external pure returns (uint256) {
        return 2;
    }
}
