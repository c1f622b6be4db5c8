"""The exact optimiser: branch, cut and price on the set partitioning model of docs/optimise.md.

A column is a valid cluster, and the objective gives its cost. HiGHS only proposes duals. They give
a bound once pricing has rounded them to integers and lowered them until they are dual feasible.

Read the modules in this order.

1. `optimiser` is the entry. It solves each `part` of the graph's `decomposition`.
2. `branch_and_price` has the tree, and the loop at each of its nodes: price, cut, list, branch.
   `subproblem` has the state that it works on.
3. Price: `generation` is column generation between the `master`, which `highs` solves, and
   `pricing/`. They exchange columns and `duals`. `opening` comes before the first master.
4. Cut: `separation` chooses the inequalities of `subset_rows`.
5. List: `listing` splits the few columns that reduced-cost fixing leaves into new subproblems.
6. Branch: `branching` chooses a pair of vertices to put together and apart.
7. `primal` and `diving` find partitions, and `proof` writes the certificate.

The work is done by generators that yield after each short step, so that trees can take turns. All
of it is charged to one `Budget`, and only that count of steps decides what is done next.
"""
