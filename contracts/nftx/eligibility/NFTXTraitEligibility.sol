// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {NFTXEligibility} from "./NFTXEligibility.sol";

/// @title Accepts the NFTs of one collection whose traits meet fixed conditions
/// @notice The collection is asked at every check, so the answer changes with the trait, and a revert there reverts
/// the check.
contract NFTXTraitEligibility is NFTXEligibility {
    enum Comparison {
        Equal,
        NotEqual,
        Below,
        AtMost,
        Above,
        AtLeast
    }

    /// @notice Holds when `view(tokenId)[word] comparison value`, all read as unsigned.
    /// @param selector A view of the collection that takes an id
    /// @param word Which 32-byte word of its answer, from 0
    struct Condition {
        bytes4 selector;
        uint8 word;
        Comparison comparison;
        uint256 value;
    }

    uint256 private constant MAX_CONDITIONS = 8;

    address private _collection;
    Condition[] private _conditions;

    event NFTXEligibilityInit(address collection, Condition[] conditions);

    error CollectionIsNotAContract(address collection);
    error BadConditionCount(uint256 count, uint256 limit);
    error AnswerTooShort(bytes4 selector, uint256 word);

    /// @param configData `abi.encode(address collection, Condition[] conditions)`
    function __NFTXEligibility_init_bytes(bytes calldata configData) external {
        (address collection, Condition[] memory required) = abi.decode(configData, (address, Condition[]));
        __NFTXEligibility_init(collection, required);
    }

    function targetAsset() external view override returns (address) {
        return _collection;
    }

    function conditions() external view returns (Condition[] memory) {
        return _conditions;
    }

    function name() external pure returns (string memory) {
        return "Trait";
    }

    /// @param required From 1 to 8 conditions, all of which must hold
    function __NFTXEligibility_init(address collection, Condition[] memory required) public configures {
        if (collection.code.length == 0) revert CollectionIsNotAContract(collection);
        if (required.length == 0 || required.length > MAX_CONDITIONS) {
            revert BadConditionCount(required.length, MAX_CONDITIONS);
        }
        _collection = collection;
        for (uint256 i; i < required.length; ++i) _conditions.push(required[i]);
        emit NFTXEligibilityInit(collection, required);
    }

    function _isEligible(uint256 tokenId) internal view override returns (bool) {
        for (uint256 i; i < _conditions.length; ++i) {
            Condition memory condition = _conditions[i];
            if (!_compare(_trait(condition, tokenId), condition.comparison, condition.value)) return false;
        }
        return true;
    }

    function _trait(Condition memory condition, uint256 tokenId) private view returns (uint256) {
        bytes memory answer = Address.functionStaticCall(
            _collection,
            abi.encodeWithSelector(condition.selector, tokenId)
        );
        uint256 start = uint256(condition.word) * 32;
        if (answer.length < start + 32) revert AnswerTooShort(condition.selector, condition.word);
        return abi.decode(Bytes.slice(answer, start, start + 32), (uint256));
    }

    function _compare(uint256 trait, Comparison comparison, uint256 value) private pure returns (bool) {
        if (comparison == Comparison.Equal) return trait == value;
        if (comparison == Comparison.NotEqual) return trait != value;
        if (comparison == Comparison.Below) return trait < value;
        if (comparison == Comparison.AtMost) return trait <= value;
        if (comparison == Comparison.Above) return trait > value;
        return trait >= value;
    }
}
