"""The thresholds that choose between code paths, in one object that each run is given.

A constant that only sets the pace of one algorithm stands beside that algorithm instead.
"""

from __future__ import annotations

from dataclasses import dataclass

from pqoracle.runtime.tuning import OracleTuning

__all__ = ["TUNING", "Tuning"]


@dataclass(frozen=True, kw_only=True)
class Tuning(OracleTuning):
    """No value within its range makes an answer wrong. A range starts at 1 unless it says so.

    Tests and the fuzzer lower them, so that small cases run the code that is meant for hard ones.
    """

    # The search. Time is shared by counted steps, so that every run gives the same answer.
    turn_steps: int = 4_000_000  # Of the main tree, between two turns of the probing tree.
    probe_steps: int = 500_000  # Of the probing tree, in one turn.
    greedy_start: bool = True  # Whether greedy growth supplies a first cluster.
    outward_phases: int = 64  # From 0. Of a flow, before push-relabel takes over.
    failures_per_skip: int = 16  # A bound is skipped once for so many failures in a row.
    symmetry_passes: int = 20  # Symmetry is sought after a branch of so many passes over the graph.
    hash_prime: int = 1_073_741_789  # From 5 to 2^30, for colour refinement.

    dense_pairs: int = 16  # From 0. Bitsets take a boundary with at most so many pairs for an arc,
    dense_passes: int = 40  # and from 0, keep it for at least so many passes over its arcs.
    doll_steps: int = 1_000_000  # From 0, for none. Of the Russian doll search, in one turn.
    doll_uses: int = 10_000  # An entry of its table is made if it could close so many nodes.

    # The search for large clusters.
    always_large: int = 256  # A cluster that may have so many vertices is large at once,
    large: int = 64  # and one of so many
    steps_until_large: int = 500_000  # after this many steps.
    small_piece: int = 40  # From 0. Parts are tried if no piece that is in doubt is larger.
    part_vertices: int = 60  # Up to 60, as a choice from a part is the bits of one word.
    part_steps: int = 600  # In listing one part's choices.
    knapsack_sums: int = 20_000  # From 2. Kept at one time,
    knapsack_history: int = 1_000_000  # and from 2, the choices that are remembered in all.
    tie_steps: int = 20_000  # In tying one vertex to the members.
    piece_steps: int = 20_000  # From 0, for none. For each vertex, in listing the small cuts.
    steps_until_carried: int = 1_000_000  # From 0. A point that takes so many helps the next,
    carried_points: int = 24  # from 2, at first so many. A stretch of half as many is not halved.

    # Sharing. The work is split by counted steps too, whatever the number of jobs.
    steps_until_shared: int = 60_000_000  # From 0. Of a search, or of a pricing pass.
    call_steps: int = 15_000_000  # Of a call that goes on with a search or a pass,
    call_nodes: int = 16  # and from 0, with large clusters, how many times its first node's.
    calls_ahead: int = 8  # Blocks of roots that are under way at once.
    worker_seconds: float = 0.1  # From 0. A shorter run starts no process.

    # The local search.
    repair_sweeps: int = 40  # From 0. To bring an annealed region back within its bounds.
    small_polish_steps: int = 1500  # From 0. Polishing's extra steps for each of the first arcs.
    recombining_steps: int = 120_000  # From 0. Of the exact optimiser, for each vertex and arc.

    # The proof of a best partition.
    small_cluster: int = 8  # From 0. With larger clusters, trees are packed before any pricing.
    first_pricing_nodes: int = 40  # Pricing gives each root so many, and more if it finds nothing.
    share_room: int = 3  # From 2. Pricing balances the edges' shares where so many more can join,
    share_sweeps: int = 8  # in at most so many sweeps.
    listed_columns: int = 30_000  # From 0. A list may have so many, and one for each vertex.
    cut_rounds: int = 60  # From 0. The root of a tree gets so many rounds of cutting.
    small_part: int = 500  # From 2. A smaller part is dived into, and any other solved by regions,
    first_region: int = 200  # which at first have so many vertices.
    dive_share: float = 0.4  # From 0. Dives and regions get this share of the steps,
    search_share: float = 0.2  # and from 0, the local search gets this one.

    # The search over assignments.
    few_clusters: int = 16  # From 0, for none. It is used without k if no more are needed.
    brief_steps: int = 30_000_000  # From 0. What it gets of a small question without `exact`.
    lead_steps: int = 300_000_000  # From 0. With large clusters it has so many before any pricing,
    steps_until_turns: int = 100_000_000  # and from 0, pricing has so many before they take turns.
    steps_until_ladder: int = 200_000_000  # From 0. Then it also proves bounds below the value.
    pair_vertices: int = 250  # From 0. With no more, it tries the semidefinite bound on pairs,
    pair_patience: int = 60  # from 0, once trees have taken as long as so many rounds of that.
    shared_edges: int = 3000  # From 0. With no more, a search by trees is shared among jobs.

    # Certificates. An entry takes at most about 18 bytes, so that `verify` can read any proof.
    proof_entries: int = 20_000_000


TUNING = Tuning()
