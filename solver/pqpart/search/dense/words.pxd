ctypedef unsigned long long u64

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int pq_lowest(unsigned long long x) { unsigned long i; _BitScanForward64(&i, x); return i; }
    static int pq_highest(unsigned long long x) { unsigned long i; _BitScanReverse64(&i, x); return i; }
    #define pq_popcount(x) ((int) __popcnt64(x))
    #else
    #define pq_lowest(x) __builtin_ctzll(x)
    #define pq_highest(x) (63 - __builtin_clzll(x))
    #define pq_popcount(x) __builtin_popcountll(x)
    #endif
    #define pq_bit(position) (1ULL << ((position) & 63))
    """
    int popcount "pq_popcount"(u64 word) noexcept
    int lowest "pq_lowest"(u64 word) noexcept
    int highest "pq_highest"(u64 word) noexcept
    u64 bit "pq_bit"(long long position) noexcept
