from forgery import forge, forge_step_by_step


def test_no_corrupted_proof_of_a_false_claim_is_accepted():
    tally = forge(2000)
    kinds = ("false q", "false p", "false graph", "flow", "lambda", "branch", "colours", "tree")
    assert all(tally[kind] for kind in kinds), tally


def test_random_steps_prove_true_claims_and_never_false_ones():
    assert sum(forge_step_by_step(seed, q_offset=-1) for seed in range(20)) >= 7
    assert not any(map(forge_step_by_step, range(50)))
