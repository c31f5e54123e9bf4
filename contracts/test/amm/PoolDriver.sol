// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IUniswapV3PoolImmutables} from "@uniswap/v3-core/contracts/interfaces/pool/IUniswapV3PoolImmutables.sol";

/// Makes the same calls to several pools in one transaction, and pays their callbacks from its own tokens.
contract PoolDriver {
    /// What a call returned, or its revert data.
    event Outcome(bool succeeded, bytes data);
    event Callback(bytes4 selector, int256 amount0, int256 amount1);
    /// Ends the logs of one pool.
    event Finished();

    function drive(address[] calldata pools, bytes[] calldata calls) external {
        for (uint256 i; i < pools.length; ++i) {
            for (uint256 j; j < calls.length; ++j) _attempt(pools[i], calls[j]);
            emit Finished();
        }
    }

    /// Each answer starts with a byte that says whether the call succeeded.
    function read(address pool, bytes[] calldata calls) external view returns (bytes[] memory answers) {
        answers = new bytes[](calls.length + 1);
        for (uint256 i; i < calls.length; ++i) {
            (bool succeeded, bytes memory data) = pool.staticcall(calls[i]);
            answers[i] = abi.encodePacked(succeeded, data);
        }
        (, bytes memory held0) = _token(pool, true).staticcall(abi.encodeCall(IERC20.balanceOf, pool));
        (, bytes memory held1) = _token(pool, false).staticcall(abi.encodeCall(IERC20.balanceOf, pool));
        answers[calls.length] = bytes.concat(held0, held1);
    }

    /// Serves all three callbacks. Their data holds what to pay beyond what is asked, and a call to make meanwhile.
    // solhint-disable-next-line payable-fallback, no-complex-fallback
    fallback() external {
        (int256 owed0, int256 owed1, bytes memory data) = abi.decode(msg.data[4:], (int256, int256, bytes));
        emit Callback(msg.sig, owed0, owed1);
        (int256 extra0, int256 extra1, address target, bytes memory inner) = abi.decode(
            data,
            (int256, int256, address, bytes)
        );
        if (inner.length != 0) _attempt(target == address(0) ? msg.sender : target, inner);
        _pay(true, owed0 + extra0);
        _pay(false, owed1 + extra1);
    }

    function _attempt(address target, bytes memory data) private {
        (bool succeeded, bytes memory result) = target.call(data);
        emit Outcome(succeeded, result);
    }

    function _pay(bool first, int256 amount) private {
        if (amount <= 0) return;
        (bool paid, ) = _token(msg.sender, first).call(abi.encodeCall(IERC20.transfer, (msg.sender, uint256(amount))));
        require(paid, "unpaid");
    }

    function _token(address pool, bool first) private view returns (address) {
        return first ? IUniswapV3PoolImmutables(pool).token0() : IUniswapV3PoolImmutables(pool).token1();
    }
}
