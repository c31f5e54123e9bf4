// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {IWETH} from "../common/IWETH.sol";

/// @title Wrapped ether for chains that have none
contract DevWETH is ERC20("Wrapped Ether", "WETH"), IWETH {
    receive() external payable {
        deposit();
    }

    function deposit() public payable {
        _mint(msg.sender, msg.value);
    }

    function withdraw(uint256 amount) external {
        _burn(msg.sender, amount);
        // The 2,300-gas stipend of the WETH on Ethereum, so that a receiver which needs more fails here too.
        (bool sent, ) = msg.sender.call{value: amount, gas: amount == 0 ? 2300 : 0}("");
        require(sent, "ether refused");
    }
}
