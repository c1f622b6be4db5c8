"""The checker of a bound on the objective: standard library, integers, and no search of its own.

Read `parts`, `tree`, `pricing`, `node` and `gain`, in that order; `counting`, `packing` and
`assignments` are other proofs, of which the last two share `rows`.
docs/certificates.md gives each step, and why it is sound.
"""
