// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC3156FlashBorrower} from "@openzeppelin/contracts/interfaces/IERC3156FlashBorrower.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {INFTXEligibility} from "../../nftx/interfaces/INFTXEligibility.sol";
import {NFTXEligibility} from "../../nftx/eligibility/NFTXEligibility.sol";

/// @notice A contract wallet. It makes a list of calls in one transaction, and another list when it is next called
/// back: by an NFT, a flash loan or a pool. With a few set answers it also poses as a collection or a module.
contract ScriptedWallet is IERC3156FlashBorrower {
    struct Call {
        address to;
        uint256 value;
        bytes data;
    }

    bytes private _onCallback;
    bool public refusesEth;
    bytes32 public flashAnswer = keccak256("ERC3156FlashBorrower.onFlashLoan");
    bool private _heedsEth;
    mapping(bytes4 selector => bytes) private _answers;

    receive() external payable {
        require(!refusesEth, "no ether");
        if (_heedsEth) _calledBack();
    }

    /// @dev Any call without a set answer is a callback, and is answered as ERC-1155's hooks must be.
    fallback(bytes calldata) external returns (bytes memory answer) {
        answer = _answers[msg.sig];
        if (answer.length != 0) return answer;
        _calledBack();
        return abi.encode(msg.sig);
    }

    function setAnswer(bytes4 selector, bytes calldata answer) external {
        _answers[selector] = answer;
    }

    /// @notice From now on a payment of ETH is a callback too.
    function heedEth() external {
        _heedsEth = true;
    }

    function setRefusesEth(bool refuses) external {
        refusesEth = refuses;
    }

    function setFlashAnswer(bytes32 answer) external {
        flashAnswer = answer;
    }

    function onNextCallback(Call[] calldata calls) external {
        _onCallback = abi.encode(calls);
    }

    function onERC721Received(address, address, uint256, bytes calldata) external returns (bytes4) {
        _calledBack();
        return this.onERC721Received.selector;
    }

    function onFlashLoan(address, address, uint256, uint256, bytes calldata) external returns (bytes32) {
        _calledBack();
        return flashAnswer;
    }

    function uniswapV3FlashCallback(uint256, uint256, bytes calldata) external {
        _calledBack();
    }

    function run(Call[] memory calls) public payable {
        for (uint256 i; i < calls.length; ++i)
            Address.functionCallWithValue(calls[i].to, calls[i].data, calls[i].value);
    }

    function _calledBack() private {
        bytes memory script = _onCallback;
        delete _onCallback;
        if (script.length != 0) run(abi.decode(script, (Call[])));
    }
}

/// @notice Accepts every id and logs each hook. Configured with any data, it tries to configure itself again.
contract HookRecorder is NFTXEligibility {
    event Hook(string name, uint256[] tokenIds, address caller);

    function __NFTXEligibility_init_bytes(bytes calldata configData) external configures {
        if (configData.length != 0) INFTXEligibility(this).__NFTXEligibility_init_bytes("");
    }

    function beforeMintHook(uint256[] calldata tokenIds) external override {
        emit Hook("beforeMint", tokenIds, msg.sender);
    }

    function afterMintHook(uint256[] calldata tokenIds) external override {
        emit Hook("afterMint", tokenIds, msg.sender);
    }

    function beforeRedeemHook(uint256[] calldata tokenIds) external override {
        emit Hook("beforeRedeem", tokenIds, msg.sender);
    }

    function afterRedeemHook(uint256[] calldata tokenIds) external override {
        emit Hook("afterRedeem", tokenIds, msg.sender);
    }

    function name() external pure returns (string memory) {
        return "HookRecorder";
    }

    function _isEligible(uint256) internal pure override returns (bool) {
        return true;
    }
}

/// @notice A collection whose transfers succeed and move nothing.
contract IdleCollection {
    function transferFrom(address, address, uint256) external {}

    function ownerOf(uint256) external pure returns (address) {
        return address(1);
    }
}

/// @notice Answers the views that eligibility modules ask of other contracts.
contract RuleSource {
    mapping(uint256 => uint256) public nameExpires;
    mapping(uint256 => mapping(uint256 => bool)) public isEligible;

    function setExpiry(uint256 id, uint256 expiry) external {
        nameExpires[id] = expiry;
    }

    function setEligible(uint256 vaultId, uint256 id, bool eligible) external {
        isEligible[vaultId][id] = eligible;
    }

    function burnGas(uint256 seed) external pure returns (uint256) {
        while (true) seed = uint256(keccak256(abi.encode(seed)));
        return seed;
    }
}
