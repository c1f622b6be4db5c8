import PqCheck.Assignments.SumRow

/-! # The step `trees`: a bound on the total cut from weighted trees, with no branch -/

namespace PqCheck.Assignments
variable {Q : Question}

/-- Reads `[weight, root, edges]`. -/
private def readWeightedTree (edges : Array Edge) (node : Node) (limit : SumLimit Q)
    (entry : Json) : Check (Row × Nat) := do
  let [weight, root, numbers] := (← entry.toArray).toList | Json.malformed
  let tree ← Tree.read Q.graph.n edges node root numbers
  return (tree.sumRow node limit, ← readWeight weight)

/-- Checks `["trees", name, unit, trees]`. -/
def checkTrees (Q : Question) (objective : Objective) (bound : Nat) (step : Json) : Check Unit := do
  let ("trees", [.string name, unit, trees]) ← step.toStep | Json.malformed
  let .totalCut := objective | reject "trees bound only the total cut"
  let limit ← SumLimit.read (SumLimit.all Q) (.string name)
  let (edges, node) := (numbered Q.graph, Node.root Q.graph.n)
  let unit ← readUnit unit
  let rows ← trees.toList (readWeightedTree edges node limit)
  require (unit * (bound - 1 : Int) < node.bound edges (· != ·) unit rows)
    "its trees prove too little"

/-- No valid partition is below a bound whose trees are accepted. -/
theorem checkTrees_sound {objective : Objective} {bound : Nat} {step : Json}
    (wellFormed : Q.WellFormed) (h : checkTrees Q objective bound step = .ok ()) :
    Q.BoundedBelow objective bound := by
  intro P isPartition
  obtain ⟨L, -, cut⟩ := exists_labelling wellFormed isPartition
  have agrees := Node.root_agrees Q.graph.n L
  obtain ⟨_, -, h⟩ := bind_eq_ok.1 h
  split at h <;> try contradiction
  split at h <;> try contradiction
  simp only [bind_eq_ok, require_eq_ok] at h
  obtain ⟨limit, -, unit, -, rows, read, exceeds⟩ := h
  have hold : ∀ x ∈ rows, x.1.Holds (numbered Q.graph) L := by
    refine Json.forall_of_toList (fun h => ?_) read
    obtain ⟨_, -, h⟩ := bind_eq_ok.1 h
    split at h <;> try contradiction
    simp only [bind_eq_ok, pure_eq_ok] at h
    obtain ⟨tree, read, _, -, rfl⟩ := h
    exact Tree.sumRow_holds agrees (Tree.fits_of_read agrees ends_lt_of_numbered read) limit
  have := Int.lt_of_lt_of_le exceeds (agrees.bound_le unit hold)
  rw [cutWeight_numbered, cut] at this
  exact Int.le_of_sub_one_lt (Int.lt_of_mul_lt_mul_left this (Int.natCast_nonneg _))

end PqCheck.Assignments
