// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/* solhint-disable no-complex-fallback */

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ERC20} from "solady/src/tokens/ERC20.sol";
import {Session} from "../../croc/libraries/Session.sol";
import {Curve} from "../../croc/types/Curve.sol";
import {StoredCurve} from "../../croc/types/Records.sol";

/// @dev Makes one call of the test's choosing whenever it has control, and logs how that went.
abstract contract CrocMeddler {
    address private _target;
    bytes private _data;

    event Meddled(bool succeeded, bytes result);

    function meddle(address target, bytes calldata data) external {
        (_target, _data) = (target, data);
    }

    function _meddle() internal {
        if (_target == address(0)) return;
        (bool succeeded, bytes memory result) = _target.call(_data);
        emit Meddled(succeeded, result);
    }
}

/// @dev A token with a permit, which can be told to misbehave in `transfer` and `transferFrom`.
contract CrocOddToken is ERC20, CrocMeddler {
    enum Habit {
        Honest,
        KeepsOneWei,
        ReturnsFalse,
        ReturnsNothing,
        Reverts
    }

    Habit private _habit;
    address private _blocked;

    function setHabit(Habit habit) external {
        _habit = habit;
    }

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    function setBlocked(address holder) external {
        _blocked = holder;
    }

    function rebase(address holder, uint256 balance) external {
        _burn(holder, balanceOf(holder));
        _mint(holder, balance);
    }

    function name() public pure override returns (string memory) {
        return "Odd";
    }

    function symbol() public pure override returns (string memory) {
        return "ODD";
    }

    function transfer(address to, uint256 amount) public override returns (bool) {
        super.transfer(to, amount);
        return _finish(msg.sender, to);
    }

    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        super.transferFrom(from, to, amount);
        return _finish(from, to);
    }

    function _finish(address from, address to) private returns (bool) {
        _meddle();
        require(_habit != Habit.Reverts && from != _blocked && to != _blocked, "frozen");
        if (_habit == Habit.KeepsOneWei) _burn(to, 1);
        if (_habit == Habit.ReturnsNothing) {
            assembly ("memory-safe") {
                stop()
            }
        }
        return _habit != Habit.ReturnsFalse;
    }
}

/// @dev Stands in for any oracle, conduit, authority or wallet: it logs each question and gives the answer it was set.
contract CrocAnswerer is CrocMeddler {
    uint256 private _answer = 1;
    bool private _objects;

    event Asked(bytes question);

    error Objection();

    receive() external payable {
        if (_objects) revert Objection();
        _meddle();
    }

    fallback(bytes calldata question) external returns (bytes memory) {
        if (_objects) revert Objection();
        emit Asked(question);
        _meddle();
        return abi.encode(_answer);
    }

    function setAnswer(uint256 answer) external {
        _answer = answer;
    }

    function object() external {
        _objects = true;
    }

    function forward(address target, bytes calldata data) external payable {
        Address.functionCallWithValue(target, data, msg.value);
    }
}

/// @dev A sidecar for any callpath, which answers with the user and the command.
contract CrocEchoSidecar {
    event Commanded(address user, bytes cmd);

    function userCmd(bytes calldata cmd) external payable returns (address, bytes32) {
        return (Session.user(), keccak256(cmd));
    }

    function protocolCmd(bytes calldata cmd) external {
        emit Commanded(Session.user(), cmd);
    }

    function acceptCrocProxyRole(address, uint16) external pure returns (bool) {
        return true;
    }
}

/// @dev Sets the assembly that packs a curve beside the compiler's own packing.
contract CrocCurveHarness {
    StoredCurve public plain;
    StoredCurve public copied;

    function copy(StoredCurve calldata fields) external {
        plain = fields;
        Curve memory curve;
        curve.load(plain);
        curve.store(copied);
    }

    function loaded() external view returns (Curve memory curve) {
        curve.load(plain);
    }
}
