import PqCheck.Assignments.Trees

/-! # The row `steiner`

A tree that joins j clusters in use has at least j - 1 cut edges. A row takes a pass over its tree,
and one over the clusters.
-/

namespace PqCheck.Assignments.Tree
variable {Q : Question} {L : Labelling Q} {edges : Array Edge} {node : Node}

/-- The row of a tree that joins clusters in use. -/
def steinerRow (tree : Tree) (node : Node) : Row :=
  let ends := node.leaders.filter tree.pieces.contains
  ⟨ends.length - 1, tree.edges.map (⟨·.number, 1⟩), if ends.length = 2 then ends else []⟩

/-- One entry that passes the test makes the count positive. -/
private theorem one_le_sumOver {α : Type} {xs : List α} {P : α → Prop} [DecidablePred P]
    (h : ∃ x ∈ xs, P x) : 1 ≤ ∑ x ∈ xs, if P x then 1 else 0 := by
  have := List.countP_pos_iff (p := (P ·)) (l := xs) |>.2 (by simpa using h)
  have := sumOver_ite (xs := xs) (P ·) 1
  simp only [decide_eq_true_eq] at this
  omega

/-- No part of the tree holds two clusters, and a path between two leaves each. -/
theorem steinerRow_holds {tree : Tree} (agrees : node.Agrees L) (fits : tree.Fits edges L) :
    (tree.steinerRow node).Holds edges L := by
  have reached : ∀ l ∈ node.leaders.filter tree.pieces.contains, l ∈ tree.pieces := by simp
  have apart := agrees.apart.sublist ((List.filter_sublist (p := tree.pieces.contains)).map _)
  simp only [steinerRow]
  generalize node.leaders.filter _ = ends at *
  constructor <;> simp only [supply, sumOver_map]
  · -- Each cluster but the root's is entered by a cut edge, and no edge enters two.
    have once (c) : ∑ l ∈ ends, (if L.home l = c then 1 else 0) ≤ 1 := by
      have := sumOver_ite (xs := ends.map L.home) (· == c) 1
      have := List.nodup_iff_count.1 apart c
      simp only [sumOver_map, beq_iff_eq, List.count] at *
      omega
    have entered : ∑ l ∈ ends, (1 - if L.home l = L.home tree.root then 1 else 0)
        ≤ ∑ l ∈ ends, ∑ e ∈ tree.edges,
          if IsCut edges L.home e.number ∧ L.home l = L.home e.lower then 1 else 0 :=
      sumOver_le_sumOver fun l hl => by
        split
        · exact sumOver_nonneg (by grind)
        · obtain ⟨e, he, _⟩ := fits.crosses (L.home · == L.home l) l (reached l hl) (by grind)
          have ⟨exists_, _⟩ := fits.leaves e he (L.home l) (by grind)
          exact one_le_sumOver ⟨e, he, ⟨exists_, by grind⟩, by grind⟩
    rw [sumOver_sub, sumOver_const, sumOver_comm] at entered
    have := once (L.home tree.root)
    refine Int.le_trans (by omega) (Int.le_trans entered (sumOver_le_sumOver fun e _ => ?_))
    split <;> simp [*]
  · -- One of two clusters lies on the other side of each from the root.
    intro l hl
    split at hl <;> try contradiction
    match ends with | [a, b] => ?_
    have ⟨v, hv, other⟩ :
        ∃ v ∈ [a, b], (L.home v == L.home l) ≠ (L.home tree.root == L.home l) := by
      simp at hl apart ⊢; grind
    obtain ⟨e, he, _⟩ := fits.crosses (L.home · == L.home l) v (reached v hv) other
    exact one_le_sumOver ⟨e, he, fits.leaves e he _ (by grind)⟩

end PqCheck.Assignments.Tree
