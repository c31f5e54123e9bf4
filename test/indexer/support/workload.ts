import { dexSteps } from "./dexSteps";
import { eligibilitySteps } from "./eligibilitySteps";
import { lpVaultSteps, poolSteps } from "./poolSteps";
import { vaultSteps } from "./vaultSteps";

const STEPS = Object.entries({ ...vaultSteps, ...eligibilitySteps, ...poolSteps, ...lpVaultSteps, ...dexSteps });

/** Takes `count` steps, in random order and with random arguments; by default, every kind once. None may fail. */
export async function work(world, random, count = STEPS.length) {
  for (const [name, step] of random.shuffle(STEPS).slice(0, count)) {
    try {
      await step(world, random);
    } catch (error) {
      throw new Error(`the workload's step ${name} failed: ${error.message}`, { cause: error });
    }
  }
}
