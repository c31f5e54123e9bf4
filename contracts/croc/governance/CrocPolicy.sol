// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {CrocClient} from "../CrocClient.sol";
import {ICrocAuthority} from "../interfaces/ICrocCallbacks.sol";
import {ICrocErrors} from "../interfaces/ICrocErrors.sol";
import {ICrocSwapDex} from "../interfaces/ICrocSwapDex.sol";
import {Callpath, ProtocolCode} from "../libraries/Codes.sol";
import {ArgsLib} from "../types/Args.sol";

/// @title The DEX's authority, which divides its powers among three roles
/// @notice Operations tunes pools, emergency can also halt the DEX, and the treasury alone has sudo. Any of them can
/// lend commands that need no sudo to a policy conduit, such as a contract that adjusts fees.
/// @dev `minion` is always the DEX to command.
contract CrocPolicy is ICrocAuthority, ICrocErrors, CrocClient {
    /// @param cmdFlags_ Bit `n` allows the command with code `n`
    /// @param mandateTime_ Until then, only the treasury or an emergency can take anything away
    /// @param expiryOffset_ The rule lapses this many seconds after `mandateTime_`
    struct PolicyRule {
        bytes32 cmdFlags_;
        uint32 mandateTime_;
        uint32 expiryOffset_;
    }

    address public opsAuthority_;
    address public treasuryAuthority_;
    address public emergencyAuthority_;

    /// @notice Keyed by `keccak256(abi.encode(conduit, proxyPath))`.
    mapping(bytes32 key => PolicyRule) public rules_;

    event CrocGovernAuthority(address ops, address treasury, address emergency);
    event CrocResolutionOps(address minion, bytes cmd);
    event CrocResolutionTreasury(address minion, bool sudo, bytes cmd);
    event CrocEmergencyHalt(address minion, string reason);
    event CrocPolicySet(address conduit, uint16 proxyPath, PolicyRule rule);
    event CrocPolicyForce(address conduit, uint16 proxyPath, PolicyRule rule);
    event CrocPolicyEmergency(address conduit, string reason);

    error NotGovernor(address caller);
    error NotTreasury(address caller);
    error NotEmergency(address caller);
    error MandateInForce(uint32 until);
    error PolicyForbids(address conduit, uint16 proxyPath, uint256 code);

    modifier onlyAnyRole() {
        if (msg.sender != opsAuthority_ && msg.sender != treasuryAuthority_ && msg.sender != emergencyAuthority_) {
            revert NotGovernor(msg.sender);
        }
        _;
    }

    modifier onlyTreasury() {
        if (msg.sender != treasuryAuthority_) revert NotTreasury(msg.sender);
        _;
    }

    modifier onlyEmergency() {
        if (msg.sender != emergencyAuthority_) revert NotEmergency(msg.sender);
        _;
    }

    /// @notice The deployer starts with all three roles.
    constructor(address dex) CrocClient(dex) {
        _setRoles(msg.sender, msg.sender, msg.sender);
    }

    /// @notice Replaces all three roles. Each must be a contract that takes `acceptAdmin()`, as Compound's timelock
    /// does, or an OpenZeppelin timelock, so that a mistyped address cannot end up with one.
    function transferGovernance(address ops, address treasury, address emergency) external onlyTreasury {
        _setRoles(ops, treasury, emergency);
        _confirm(ops);
        _confirm(treasury);
        _confirm(emergency);
    }

    /// @notice Runs a command without sudo.
    function opsResolution(address minion, uint16 proxyPath, bytes calldata cmd) external onlyAnyRole {
        emit CrocResolutionOps(minion, cmd);
        ICrocSwapDex(minion).protocolCmd(proxyPath, cmd, false);
    }

    function treasuryResolution(address minion, uint16 proxyPath, bytes calldata cmd, bool sudo) external onlyTreasury {
        emit CrocResolutionTreasury(minion, sudo, cmd);
        ICrocSwapDex(minion).protocolCmd(proxyPath, cmd, sudo);
    }

    /// @notice Closes the hot path and enters safe mode. Only the treasury can undo it.
    /// @dev It goes by the safe-mode callpath, so it works on a DEX that is already halted.
    function emergencyHalt(address minion, string calldata reason) external onlyEmergency {
        emit CrocEmergencyHalt(minion, reason);
        ICrocSwapDex(minion).protocolCmd(Callpath.SAFE_MODE, abi.encode(ProtocolCode.SET_HOT_PATH, false), true);
        ICrocSwapDex(minion).protocolCmd(Callpath.SAFE_MODE, abi.encode(ProtocolCode.SET_SAFE_MODE, true), true);
    }

    /// @notice Stores a rule. While the old one's mandate runs, the new one must keep its flags and its mandate.
    function setPolicy(address conduit, uint16 proxyPath, PolicyRule calldata rule) external onlyAnyRole {
        PolicyRule storage old = rules_[_key(conduit, proxyPath)];
        bool weakens = old.cmdFlags_ & ~rule.cmdFlags_ != 0 || rule.mandateTime_ < old.mandateTime_;
        if (weakens && block.timestamp <= old.mandateTime_) revert MandateInForce(old.mandateTime_);
        rules_[_key(conduit, proxyPath)] = rule;
        emit CrocPolicySet(conduit, proxyPath, rule);
    }

    /// @notice Stores a rule whatever the old one's mandate.
    function forcePolicy(address conduit, uint16 proxyPath, PolicyRule calldata rule) external onlyTreasury {
        rules_[_key(conduit, proxyPath)] = rule;
        emit CrocPolicyForce(conduit, proxyPath, rule);
    }

    /// @notice Erases a rule whatever its mandate.
    function emergencyReset(address conduit, uint16 proxyPath, string calldata reason) external onlyEmergency {
        delete rules_[_key(conduit, proxyPath)];
        emit CrocPolicyEmergency(conduit, reason);
    }

    /// @notice Runs a command without sudo, if the caller's rule allows it.
    function invokePolicy(address minion, uint16 proxyPath, bytes calldata cmd) external {
        if (!passesPolicy(rules_[_key(msg.sender, proxyPath)], cmd)) {
            revert PolicyForbids(msg.sender, proxyPath, ArgsLib.code(cmd));
        }
        ICrocSwapDex(minion).protocolCmd(proxyPath, cmd, false);
    }

    function acceptsCrocAuthority() external pure returns (bool) {
        return true;
    }

    /// @notice Whether a rule has not lapsed and allows the command's code.
    function passesPolicy(PolicyRule memory rule, bytes calldata cmd) public view returns (bool) {
        if (block.timestamp >= uint256(rule.mandateTime_) + rule.expiryOffset_) return false;
        return (uint256(rule.cmdFlags_) >> ArgsLib.code(cmd)) & 1 != 0;
    }

    function _setRoles(address ops, address treasury, address emergency) private {
        (opsAuthority_, treasuryAuthority_, emergencyAuthority_) = (ops, treasury, emergency);
        emit CrocGovernAuthority(ops, treasury, emergency);
    }

    function _confirm(address holder) private {
        bool confirmed =
            holder.code.length != 0 &&
                (LowLevelCall.callNoReturn(holder, abi.encodeWithSignature("acceptAdmin()")) ||
                    LowLevelCall.staticcallNoReturn(holder, abi.encodeWithSignature("getMinDelay()")));
        if (!confirmed) revert RoleNotAccepted(holder);
    }

    function _key(address conduit, uint16 proxyPath) private pure returns (bytes32) {
        return keccak256(abi.encode(conduit, proxyPath));
    }
}
