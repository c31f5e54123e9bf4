# yaml-language-server: $schema=../schema/market.schema.json
name: Proven Floor
symbol: PROVEN
collection: demo
eligibility:
  merkle: ids.csv
fees: { mint: 1%, redeem: 1%, swap: 1% }
pool: { price: 0.25 ETH }
liquidity: { nfts: 30 }
