// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";

/// A token with every habit that a vault must survive, each off until a test turns it on.
contract AlphaOddToken is ERC20("Odd", "ODD") {
    uint256 public transferFee;
    address private _hookTarget;
    bytes private _hookCall;
    address private _blocked;
    bool private _answersFalse;
    uint8 private _decimals = 18;

    event HookAnswered(bool success, bytes answer);

    error Blocked(address account);

    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// What a negative rebase does to a holder.
    function shrink(address holder, uint256 amount) external {
        _burn(holder, amount);
    }

    function setTransferFee(uint256 fee) external {
        transferFee = fee;
    }

    function setBlocked(address account) external {
        _blocked = account;
    }

    /// Transfers then move nothing and answer false.
    function setAnswersFalse(bool answersFalse) external {
        _answersFalse = answersFalse;
    }

    function setDecimals(uint8 places) external {
        _decimals = places;
    }

    /// Makes one call during the next transfer.
    function setHook(address target, bytes calldata data) external {
        (_hookTarget, _hookCall) = (target, data);
    }

    /// Makes one call now, so that the token can hold a role.
    function act(address target, bytes calldata data) external {
        Address.functionCall(target, data);
    }

    function moveForAlias(address from, address to, uint256 amount) external {
        _transfer(from, to, amount);
    }

    function transfer(address to, uint256 amount) public override returns (bool) {
        return !_answersFalse && super.transfer(to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        return !_answersFalse && super.transferFrom(from, to, amount);
    }

    function decimals() public view override returns (uint8) {
        return _decimals;
    }

    function _update(address from, address to, uint256 amount) internal override {
        super._update(from, to, amount);
        if (from == address(0) || to == address(0)) return;
        if (from == _blocked || to == _blocked) revert Blocked(_blocked);
        if (transferFee != 0) _burn(to, transferFee);
        address target = _hookTarget;
        if (target == address(0)) return;
        delete _hookTarget;
        (bool success, bytes memory answer) = target.call(_hookCall);
        emit HookAnswered(success, answer);
    }
}

/// A second address for the same balances.
contract AlphaTokenAlias {
    AlphaOddToken private immutable token;

    constructor(AlphaOddToken token_) {
        token = token_;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        token.moveForAlias(msg.sender, to, amount);
        return true;
    }
}

/// A token in the manner of USDT: its transfers return nothing. It also refuses to move zero.
contract AlphaSilentToken {
    mapping(address holder => uint256) public balanceOf;
    mapping(address holder => mapping(address spender => uint256)) public allowance;

    error BadAmount();

    function mint(address to, uint256 amount) external {
        balanceOf[to] += amount;
    }

    function approve(address spender, uint256 amount) external {
        if (amount != 0 && allowance[msg.sender][spender] != 0) revert BadAmount();
        allowance[msg.sender][spender] = amount;
    }

    function transfer(address to, uint256 amount) external {
        _move(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) external {
        allowance[from][msg.sender] -= amount;
        _move(from, to, amount);
    }

    function _move(address from, address to, uint256 amount) private {
        if (amount == 0) revert BadAmount();
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
    }
}

/// Answers as a real pool does, without being one.
contract AlphaFakePool {
    address public token0;
    address public token1;
    uint24 public fee;
    int24 public tickSpacing;

    constructor(IUniswapV3Pool real) {
        (token0, token1, fee, tickSpacing) = (real.token0(), real.token1(), real.fee(), real.tickSpacing());
    }
}

/// Makes a call from inside a pool's flash loan.
contract AlphaFlashCaller {
    function callDuringFlash(IUniswapV3Pool pool, address target, bytes calldata data) external {
        pool.flash(address(this), 0, 0, abi.encode(target, data));
    }

    function uniswapV3FlashCallback(uint256, uint256, bytes calldata encoded) external {
        (address target, bytes memory data) = abi.decode(encoded, (address, bytes));
        Address.functionCall(target, data);
    }
}
