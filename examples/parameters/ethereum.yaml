# Copy to deployments/ethereum.parameters.yaml, and replace each value in capitals. See docs/deploying.md.
version: 1
chainId: 1
weth: 0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2

timelockDelay: 2d
proposers: [YOUR_SAFE] # may schedule and cancel; anyone may execute
guardians: [YOUR_GUARDIAN] # may pause vaults, fee distribution and the DEX at once
treasury: YOUR_TREASURY

oracleLength: 102 # 20 minutes of 12-second blocks, and two more
confirmations: 5
