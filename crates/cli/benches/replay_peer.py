"""Takes TRACE POLICY BYTES HASHPOWER, and prints libCacheSim's seconds and miss ratio."""

import sys
import time

import libcachesim

trace, policy, capacity, hashpower = sys.argv[1:]
make = {"lru": libcachesim.LRU, "sieve": libcachesim.Sieve, "s3fifo": libcachesim.S3FIFO}[policy]
reader = libcachesim.TraceReader(trace, libcachesim.TraceType.ORACLE_GENERAL_TRACE)
cache = make(int(capacity), hashpower=int(hashpower))
# Only the loop, which is all C, is timed. EdgeLab's time is that of its whole process.
start = time.perf_counter()
miss_ratio, _ = cache.process_trace(reader)
print(time.perf_counter() - start, repr(miss_ratio))
