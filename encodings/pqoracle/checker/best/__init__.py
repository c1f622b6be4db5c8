"""The checker of a bound on the objective: standard library, integers, and no search of its own.

Read `parts`, `tree`, `pricing`, `node` and `gain`, in that order; `counting` stands alone, and
`packing` and `assignments` need only `rows`.
docs/certificates.md gives each step, and why it is sound.
"""
