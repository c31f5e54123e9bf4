# Copy to deployments/sepolia.parameters.yaml, and replace each value in capitals. See docs/deploying.md.
version: 1
chainId: 11155111
weth: 0xfFf9976782d46CC05630D1f6eBAb18b2324d6B14

timelockDelay: 10m
proposers: [YOUR_SAFE] # may schedule and cancel; anyone may execute
guardians: [YOUR_GUARDIAN] # may pause vaults, fee distribution and the DEX at once
treasury: YOUR_TREASURY

oracleLength: 102 # 20 minutes of 12-second blocks, and two more
confirmations: 3
