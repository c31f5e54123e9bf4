// Hardhat's chain hands memory back to the system after nearly every call, and then faults it in again. Its allocator
// reads this when it is loaded, and keeps freed memory for that many milliseconds.
process.env.MIMALLOC_PURGE_DELAY ??= "5000";

export {};
