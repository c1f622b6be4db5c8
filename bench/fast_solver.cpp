// A stream solver for the best partition that takes little time, so that a campaign's rate is the
// harness's. It puts each vertex in turn into a cluster, and gives up its proof after MAX_NODES.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

using Set = uint64_t;
using Weight = long long;
constexpr Weight NONE = 1LL << 62, MAX_NODES = 3000;

struct Search {
    int n;
    Weight p, q, least = NONE, nodes = 0, weight[64][64];
    bool by_cut, by_size, by_pairs;
    Set neighbours[64] = {};
    std::vector<Set> clusters, best;

    bool fits(Set members) const {
        int size = std::popcount(members), total = 0, most = 0;
        if (by_size) return size <= p;
        for (Set rest = members; rest; rest &= rest - 1) {
            int misses = size - 1 - std::popcount(members & neighbours[std::countr_zero(rest)]);
            total += misses, most = std::max(most, misses);
        }
        return (by_pairs ? total / 2 : most) <= p;
    }

    Weight link(int v, Set others) const {
        Weight sum = 0;
        for (others &= neighbours[v]; others; others &= others - 1)
            sum += weight[v][std::countr_zero(others)];
        return sum;
    }

    bool is_within_q() const {
        for (Set members : clusters) {
            Weight cut = 0;
            for (Set rest = members; rest; rest &= rest - 1)
                cut += link(std::countr_zero(rest), ~members);
            if (cut > q) return false;
        }
        return true;
    }

    void place(int v, Weight cost) {
        if (cost >= least || ++nodes > MAX_NODES) return;
        if (v == n) {
            if (q == NONE || is_within_q()) least = cost, best = clusters;
            return;
        }
        Set own = Set(1) << v;
        for (size_t i = 0; i < clusters.size(); ++i) {
            if (!fits(clusters[i] | own)) continue;
            Weight more = by_cut ? link(v, (own - 1) & ~clusters[i]) : 0;
            clusters[i] ^= own;
            place(v + 1, cost + more);
            clusters[i] ^= own;
        }
        clusters.push_back(own);
        place(v + 1, cost + (by_cut ? link(v, own - 1) : 1));
        clusters.pop_back();
    }
};

int main() {
    for (std::string line; std::getline(std::cin, line); std::cout << std::endl) {
        auto has = [&](const char* text) { return line.find(text) != line.npos; };
        auto number = [&](std::string key) {
            size_t at = line.find('"' + key + "\":");
            return at == line.npos ? NONE : std::atoll(&line[at + key.size() + 3]);
        };
        Search search;
        search.n = number("n"), search.p = number("p"), search.q = number("q");
        if (search.n > 64 || !has("\"objective\"")) {
            std::cout << R"({"status": "unsupported"})";
            continue;
        }
        search.by_cut = has("total-cut"), search.by_size = has("size"), search.by_pairs = has("nonedge");
        for (size_t at = line.find("[["); at != line.npos && (at = line.find('[', at + 1)) != line.npos;) {
            char* next = &line[at];
            int u = std::strtol(next + 1, &next, 10), v = std::strtol(next + 1, &next, 10);
            search.weight[u][v] = search.weight[v][u] = std::atoll(next + 1);
            search.neighbours[u] |= Set(1) << v, search.neighbours[v] |= Set(1) << u;
        }
        search.place(0, 0);
        bool is_finished = search.nodes <= MAX_NODES;
        if (search.least == NONE) {
            std::cout << (is_finished ? R"({"status": "no"})" : R"({"status": "unknown"})");
            continue;
        }
        std::string text;
        for (Set members : search.best) {
            text += text.empty() ? "[" : ", [";
            for (; members; members &= members - 1)
                text += std::to_string(std::countr_zero(members)) + (members & (members - 1) ? ", " : "]");
        }
        std::cout << R"({"status": ")" << (is_finished ? "optimal" : "yes") << R"(", "clusters": [)" << text << "]}";
    }
}
