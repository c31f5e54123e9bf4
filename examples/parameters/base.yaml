# Copy to deployments/base.parameters.yaml, and replace each value in capitals. See docs/deploying.md.
version: 1
chainId: 8453
weth: 0x4200000000000000000000000000000000000006

timelockDelay: 2d
proposers: [YOUR_SAFE] # may schedule and cancel; anyone may execute
guardians: [YOUR_GUARDIAN] # may pause vaults, fee distribution and the DEX at once
treasury: YOUR_TREASURY

oracleLength: 602 # 20 minutes of 2-second blocks, and two more
confirmations: 10
